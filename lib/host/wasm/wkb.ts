// Well-known binary in the WebAssembly module, which works on a copy of the whole column.
import type { Engine, WkbOffsets, WkbSurvey } from '../../../types/addon';
import { type Door, type Loan, type Span, textIn } from './door';

function columnOf(loan: Loan, bytes: Span, offsets: WkbOffsets): number[] {
  return offsets ? [...bytes, offsets.BYTES_PER_ELEMENT, ...loan.copy(offsets)] : [...bytes, 0];
}

export function wkbFunctions(door: Door): Pick<Engine, 'surveyWkb' | 'rewriteWkb'> {
  return {
    surveyWkb: (bytes, offsets, markedPoint) =>
      door.borrow((loan) => {
        const results = door.call('surveyWkb', [...columnOf(loan, loan.copy(bytes), offsets), markedPoint]);
        if (results[0] === 0) return { offset: results[1], problem: textIn(results, 2) };
        const survey: WkbSurvey = { points: results[1] };
        (['srid', 'flatRow', 'markedRow'] as const).forEach((name, i) => {
          if (results[2 + 2 * i] === 1) survey[name] = results[3 + 2 * i];
        });
        return survey;
      }),

    rewriteWkb: (bytes, offsets, out, block, dimension, srid, run) =>
      door.borrow((loan) => {
        const copy = loan.copy(bytes);
        const points = loan.room(block);
        const settings = [dimension, ...points, Number(srid !== undefined), srid ?? 0];
        const [job] = door.call('beginWkb', [...columnOf(loan, copy, offsets), ...copy, ...settings]);
        try {
          for (;;) {
            const [count] = door.call('gatherWkb', [job]);
            if (count === 0) break;
            loan.take(points, block, count * dimension);
            run(count);
            if (bytes.length < copy[1])
              throw new RangeError('the WKB was cut short while it was being transformed');
            loan.put(points, block, 0, count * dimension);
            door.call('scatterWkb', [job, count]);
          }
        } finally {
          door.call('endWkb', [job]);
        }
        loan.take(copy, out, copy[1]);
      }),
  };
}
