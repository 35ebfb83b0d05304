import { isDate } from '../support/kinds';
import { checkString, outOfRange, wrongType } from '../support/arguments';
import { checkLocale, escapeForPattern, Format, type ParsePosition } from './format';

// In the order of an ISO 8601 date, with where each starts in one.
const FIELDS: Record<string, number> = { yyyy: 0, MM: 5, dd: 8, HH: 11, mm: 14, ss: 17, SSS: 20 };
const FIELD = /(yyyy|MM|dd|HH|mm|ss|SSS)/;
const ISO =
  /(?<yyyy>\d{4})-(?<MM>\d\d)-(?<dd>\d\d)(?:T(?<HH>\d\d):(?<mm>\d\d)(?::(?<ss>\d\d)(?:[.,](?<SSS>\d{1,9}))?)?(?:Z|(?<sign>[-+])(?<hours>[01]\d|2[0-3]):?(?<minutes>[0-5]\d)?)?)?/y;

/** Dates, in UTC unless the text gives an offset. */
export class DateFormat extends Format<Date> {
  readonly #expression: RegExp;

  /** @param pattern - Made of `yyyy`, `MM`, `dd`, `HH`, `mm`, `ss`, `SSS` and punctuation. By default, ISO 8601. */
  constructor(readonly pattern?: string) {
    super();
    const pieces = pattern === undefined ? [] : checkString('pattern', pattern).split(FIELD);
    const fields = pieces.filter((_, i) => i % 2 === 1);
    if (
      pattern !== undefined &&
      (fields.length === 0 ||
        new Set(fields).size < fields.length ||
        pieces.some((piece, i) => i % 2 === 0 && /[a-su-y]/i.test(piece)))
    ) {
      throw outOfRange('pattern', `made of ${Object.keys(FIELDS).join(', ')} and punctuation`, pattern);
    }
    const source = pieces.map((piece, i) =>
      i % 2 === 0
        ? escapeForPattern(piece)
        : `(?<${piece}>\\d{${piece.length === 2 ? '1,2' : piece.length}})`,
    );
    this.#expression = pattern === undefined ? ISO : new RegExp(source.join(''), 'y');
  }

  /** The locale's all-digit form of a date, such as `dd.MM.yyyy`. */
  static forLocale(locale: string | Intl.Locale = 'en-US'): DateFormat {
    const parts = new Intl.DateTimeFormat(checkLocale(locale), {
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
      calendar: 'gregory',
    }).formatToParts(0);
    const names: Record<string, string | undefined> = { year: 'yyyy', month: 'MM', day: 'dd' };
    return new DateFormat(parts.map(({ type, value }) => names[type] ?? value).join(''));
  }

  format(date: Date): string {
    if (!isDate(date)) throw wrongType('value', 'a Date', date);
    const iso = date.toISOString();
    if (this.pattern !== undefined && iso.length !== 24) throw outOfRange('the year', 'from 0 to 9999', date);
    return (
      this.pattern?.replace(new RegExp(FIELD, 'g'), (field) =>
        iso.slice(FIELDS[field], FIELDS[field] + field.length),
      ) ?? iso
    );
  }

  protected read(text: string, position: ParsePosition): Date | null {
    this.#expression.lastIndex = position.index;
    const match = this.#expression.exec(text);
    if (!match) return null;
    const found: Record<string, string | undefined> = match.groups ?? {};
    const two = (field: string, absent: string): string => (found[field] ?? absent).padStart(2, '0');
    const iso = `${found.yyyy ?? '1970'}-${two('MM', '1')}-${two('dd', '1')}T${two('HH', '')}:${two('mm', '')}:${two('ss', '')}.${(found.SSS ?? '').padEnd(3, '0').slice(0, 3)}Z`;
    const date = new Date(iso);
    // Date takes 30 February for a day in March.
    if (Number.isNaN(date.getTime()) || date.toISOString() !== iso) return null;
    position.index += match[0].length;
    return new Date(
      date.getTime() -
        (found.sign === '-' ? -60000 : 60000) * (Number(found.hours ?? 0) * 60 + Number(found.minutes ?? 0)),
    );
  }
}
