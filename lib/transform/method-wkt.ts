import type { ParameterValueGroup } from '../parameter/group';
import type { Formatter } from '../wkt/formattable';
import { listNode, node } from '../wkt/write';

/** Writes the inside of a PARAM_MT: the method's name, and each parameter that has a value. */
export function appendMethod(formatter: Formatter, group: ParameterValueGroup): void {
  formatter.append(group.getDescriptor().getName(formatter.authority));
  for (const parameter of group.values()) {
    const value = parameter.getValue();
    if (value === null) continue;
    const name = parameter.getDescriptor().getName(formatter.authority);
    formatter.appendNode(
      node('PARAMETER', name, typeof value === 'object' ? listNode('{}', [...value]) : value),
    );
  }
}
