import type { ModelInfo } from '../models/model.js';
import type { Conditions, GeneratorName, Outcome } from '../run.js';
import type { Archive } from '../schedule.js';
import type { Database } from './database.js';

const NOW = "strftime('%Y-%m-%dT%H:%M:%fZ')";
const MODEL_ID = '(SELECT id FROM models WHERE hash = ?)';

/** The stored runs of one model, which are those under its hash and no others. */
export class StoredRuns implements Archive {
  private readonly ids = new WeakMap<Conditions, number>();

  constructor(
    private readonly database: Database,
    private readonly model: ModelInfo,
  ) {}

  /** Enters the model, or notes that it is in use again. Call it before `save`. */
  register(): this {
    const { database } = this;
    const { hash, name, source, defaults = [] } = this.model;
    database.transaction(() => {
      if (database.run(`UPDATE models SET last_used = ${NOW} WHERE hash = ?`, hash) > 0) return;
      const insert = `INSERT INTO models (hash, name, source, last_used) VALUES (?, ?, ?, ${NOW})`;
      database.run(insert, hash, name, JSON.stringify(source));
      for (const [parameter, value] of defaults) {
        // A whole number is a real too, so that SQL does not divide it as an integer.
        const [slot, bound] = typeof value === 'string' ? ['?', value] : ['CAST(? AS REAL)', Number(value)];
        database.run(`INSERT OR REPLACE INTO defaults VALUES (${MODEL_ID}, ?, ${slot})`, hash, parameter, bound);
      }
    });
    return this;
  }

  find(conditions: Conditions, replication: number, withTraces: boolean): Outcome | undefined {
    const id = this.idOf(conditions);
    if (id === undefined) return undefined;
    const where = 'WHERE scenario = ? AND replication = ?';
    const select = `SELECT name, value FROM measures ${where} ORDER BY position`;
    const measures = this.database.rows<[string, number | null]>(select, id, replication);
    if (measures.length === 0) return undefined;
    const [row] = withTraces ? this.database.rows<[string]>(`SELECT traces FROM runs ${where}`, id, replication) : [];
    return { measures, traces: row ? JSON.parse(row[0]) : [] };
  }

  /** All or nothing. If another experiment stored the same run first, that stays. */
  save(conditions: Conditions, replication: number, { measures, traces }: Outcome): void {
    const { database } = this;
    database.transaction(() => {
      if (this.idOf(conditions) === undefined) {
        const columns = 'model, overrides, seed, until, warm_up, generator';
        database.run(
          `INSERT INTO scenarios (${columns}) VALUES (${MODEL_ID}, ?, ?, ?, ?, ?)`,
          ...this.keyOf(conditions),
        );
      }
      const id = this.idOf(conditions) ?? null;
      const insertRun = `INSERT INTO runs VALUES (?, ?, ${NOW}, ?) ON CONFLICT DO NOTHING`;
      database.run(insertRun, id, replication, JSON.stringify(traces));
      for (const [position, [name, value]] of measures.entries()) {
        const insert = 'INSERT INTO measures VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING';
        database.run(insert, id, replication, position, name, value);
      }
    });
  }

  /** Every scenario that has runs, with the numbers of their replications. */
  list(): { conditions: Conditions; replications: number[] }[] {
    const rows = this.database.rows<[string, number, number | null, number, GeneratorName, string]>(
      `SELECT overrides, seed, until, warm_up, generator, json_group_array(replication)
       FROM scenarios JOIN runs ON scenario = id WHERE model = ${MODEL_ID} GROUP BY id`,
      this.model.hash,
    );
    return rows.map(([overrides, seed, until, warmUp, generator, replications]) => ({
      conditions: { overrides: JSON.parse(overrides), seed, until, warmUp, generator },
      replications: JSON.parse(replications),
    }));
  }

  private keyOf({ overrides, seed, until, warmUp, generator }: Conditions): (string | number | null)[] {
    return [this.model.hash, JSON.stringify(overrides), seed, until, warmUp, generator];
  }

  private idOf(conditions: Conditions): number | undefined {
    const known = this.ids.get(conditions);
    if (known !== undefined) return known;
    const [[id] = []] = this.database.rows<[number]>(
      `SELECT id FROM scenarios
       WHERE model = ${MODEL_ID} AND overrides = ? AND seed = ? AND until IS ? AND warm_up = ? AND generator = ?`,
      ...this.keyOf(conditions),
    );
    if (id !== undefined) this.ids.set(conditions, id);
    return id;
  }
}
