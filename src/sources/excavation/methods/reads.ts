import { Inputs, type TableInput } from '../../../site/inputs.js';
import { movementOf } from '../estimate.js';
import { basalHeaveOf, FS_BASAL_HEAVE, stabilityOf } from '../stability/stability.js';
import type { WallSetting } from '../types.js';
import { methodOf } from './methods.js';
import { WallWorking } from './working.js';

class WatchedInputs extends Inputs {
  private readonly tables: string[] = [];

  get keys(): string[] {
    return [...this.used.map(({ key }) => key), ...this.tables];
  }

  override table<Row>(input: TableInput, readRow: (row: Inputs) => Row): Row[] {
    this.tables.push(input.key);
    return super.table(input, readRow);
  }
}

class WatchedWorking extends WallWorking {
  override readonly inputs = new WatchedInputs(this.setting.properties);
}

/** The keys of the inputs that a wall's movement rests on, and of those that its stability checks read. */
export function readsOf(setting: WallSetting): { movement: Set<string>; stability: Set<string> } {
  const [checks, work] = [new WatchedWorking(setting), new WatchedWorking(setting)];
  const stability = stabilityOf(checks);
  // Methods use the basal heave factor alone, so what it reads counts only once a method asks for it.
  movementOf(work, methodOf(work.inputs), {
    ...stability,
    get fs_basal_heave() {
      return work.optional(FS_BASAL_HEAVE) ?? basalHeaveOf(work);
    },
  });
  return { movement: new Set(work.inputs.keys), stability: new Set(checks.inputs.keys) };
}
