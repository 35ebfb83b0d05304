import { checkUnit, type Unit } from '../measure/unit';
import { checkNumber, show } from '../support/arguments';
import { ParameterNotFoundError } from '../support/errors';
import { IDENTITY, showIdentity, withoutNegativeZeros } from '../support/identity';
import { hashAll, INSPECT, sameLists } from '../support/values';
import type { ParameterData, ParameterDescriptor } from './descriptor';

/** One parameter and its value. */
export class ParameterValue {
  readonly #descriptor: ParameterDescriptor;
  #value: ParameterData | null = null;

  constructor(descriptor: ParameterDescriptor) {
    showIdentity(this);
    this.#descriptor = descriptor;
  }

  getDescriptor(): ParameterDescriptor {
    return this.#descriptor;
  }

  /** The unit in which the value is held. */
  getUnit(): Unit | null {
    return this.#descriptor.getUnit();
  }

  /** What was set, else the default, else null. */
  getValue(): ParameterData | null {
    return this.#value ?? this.#descriptor.getDefaultValue();
  }

  /** Whether a value was set. */
  isSet(): boolean {
    return this.#value !== null;
  }

  /** Sets the value, converting from `unit` if one is given. Null goes back to the default. */
  setValue(value: ParameterData | ArrayLike<number> | null, unit?: Unit): void {
    const converted =
      unit && value !== null
        ? checkUnit(`the unit of ${this.#descriptor.getName()}`, unit, this.#ownUnit().kind).convert(
            checkNumber(this.#descriptor.getName(), value),
            this.#ownUnit(),
          )
        : value;
    this.#value = converted === null ? null : this.#descriptor.check(converted);
  }

  /** The value as a number, converted to `unit` if one is given. */
  doubleValue(unit?: Unit): number {
    const value = this.#as('number') as number;
    return unit ? this.#ownUnit().convert(value, unit) : value;
  }

  intValue(): number {
    return Math.trunc(this.doubleValue());
  }

  stringValue(): string {
    return this.#as('string') as string;
  }

  doubleValueList(): number[] {
    return [...(this.#as('object') as number[])];
  }

  equals(other: unknown): boolean {
    return other instanceof ParameterValue && sameLists(this[IDENTITY](), other[IDENTITY]());
  }

  hashCode(): number {
    return hashAll(this[IDENTITY]());
  }

  toString(): string {
    return `${this.#descriptor.getName()} = ${show(this.getValue())}`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /** @internal */
  [IDENTITY](): unknown[] {
    return withoutNegativeZeros([this.#descriptor.getName(), this.getValue()].flat());
  }

  #ownUnit(): Unit {
    const unit = this.getUnit();
    if (!unit) throw new TypeError(`${this.#descriptor.getName()} has no unit`);
    return unit;
  }

  #as(type: string): ParameterData {
    const name = this.#descriptor.getName();
    const value = this.getValue();
    if (value === null) throw new ParameterNotFoundError(`the parameter ${name} needs a value`, name);
    if (typeof value !== type) throw new TypeError(`${name} is ${show(value)}, which is not of that type`);
    return value;
  }
}
