import { messageOf } from '../../../proto/error.js';
import { ExperimentError } from '../error.js';
import { type Database, withDatabase } from './database.js';

const MOST_ROWS = 1_000_000;
const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*.*?(?:\*\/|$)/gs;
const READ_ONLY = 'that SQL would change something, and the store is read-only unless you ask to write';

export interface SqlResult {
  columns: string[];
  /** A blob is given in hexadecimal. */
  rows: (string | number | null)[][];
  /** How many rows a statement that gives none has changed. */
  changes?: number;
}

function cellOf(value: unknown): string | number | null {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value === 'bigint') return Number(value);
  return typeof value === 'string' || typeof value === 'number' ? value : null;
}

function execute({ connection }: Database, sql: string, write: boolean): SqlResult {
  const statement = connection.prepare(sql);
  const columns = statement.columns().map(({ name }) => name);
  if (columns.length === 0) {
    // Even a read-only connection lets ATTACH and VACUUM INTO create files. Neither gives rows.
    if (!write) throw new ExperimentError(READ_ONLY);
    return { columns, rows: [], changes: Number(statement.run().changes) };
  }
  const rows: SqlResult['rows'] = [];
  // Else an integer past 2^53 would be an error.
  statement.setReadBigInts(true);
  for (const row of statement.iterate()) {
    if (rows.length === MOST_ROWS) throw new ExperimentError(`a query can give at most ${MOST_ROWS} rows`);
    rows.push(Array.isArray(row) ? row.map(cellOf) : []);
  }
  return { columns, rows };
}

/** Runs one SQL statement on the store in the folder `data`. It can only read, unless `write` is set. */
export async function runSql(sql: string, options: { data: string; write?: boolean | undefined }): Promise<SqlResult> {
  const { data, write = false } = options;
  // The library would run the first statement and drop the others in silence.
  const bare = sql.replace(QUOTED_OR_COMMENT, (part) => (/^[-/]/.test(part) ? ' ' : '?'));
  const statements = bare.split(';').filter((part) => part.trim() !== '').length;
  if (statements !== 1) throw new ExperimentError(`give one SQL statement, not ${statements}`);
  return withDatabase(data, write ? 'write' : 'read', (database) => {
    try {
      return execute(database, sql, write);
    } catch (error) {
      if (error instanceof ExperimentError) throw error;
      const reason = messageOf(error);
      throw new ExperimentError(!write && reason.includes('readonly') ? READ_ONLY : `SQL: ${reason}`, { cause: error });
    }
  });
}
