/**
 * A module that a lower one needs now and then, and must not import: it is large, or it imports the lower one.
 * An entry says how to load it.
 */
export class OnDemand<Module> {
  #load: (() => Module) | undefined;
  #module: Module | undefined;

  provide(load: () => Module): void {
    this.#load = load;
  }

  get(): Module {
    if (!this.#load) throw new Error('this entry of geoshift has not provided all of its modules');
    return (this.#module ??= this.#load());
  }
}
