// A first line that names the table's system, as the control points of drone surveys have.
import { CRS } from '../../crs/crs';
import { toUtf8, utf8Of } from '../../text/bytes';
import type { JobPlan } from '../job-plan';
import type { Input } from '../text/input';

const MAX_LINE_BYTES = 1 << 13;
const LABEL = '(?:#+ *)?(?:(?:crs|srs|proj(?:ection)?) *: *)?';
const SYSTEM =
  '(?:EPSG|ESRI): ?\\d+(?:\\+\\d+)?|\\+(?:proj|init)=.*|WGS ?84 UTM \\d+ ?[NS]|(?:PROJ|GEOG|COMPOUND)C\\w*\\[.*\\]';
const STATEMENT = new RegExp(`^(${LABEL})(${SYSTEM})[\\t ,;]*(?:\\r\\n?|\\n)`, 'i');

/** Takes such a line off the input. Gives the plan for the rest, and the line that names the result's system. */
export function takeStatedSystem(input: Input, plan: JobPlan): { plan: JobPlan; line?: string } {
  const match = STATEMENT.exec(utf8Of(input.bytes, 0, MAX_LINE_BYTES));
  const { target } = plan;
  if (!match || !target) return { plan };
  const [whole, label, text] = match;
  input.drop(toUtf8(whole).length);
  return {
    plan: plan.stating(() => CRS.from(text), 'the system on the first line'),
    line:
      label +
      (target.code ?? (text.endsWith(']') ? target.toWKT(0) : target.toPROJ())).replace(/[\r\n]+/g, ' '),
  };
}
