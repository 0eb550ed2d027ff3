import { existsSync, mkdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { messageOf } from '../../../proto/error.js';
import { ExperimentError } from '../error.js';
import { APPLICATION_ID, SCHEMA, SCHEMA_VERSION } from './schema.js';

const FILE_NAME = 'experiments.db';
const LOCK_PATIENCE_MS = 60_000;
const RETRY_MS = 20;

/** What SQLite says when it cannot make the files beside a store through which its users take turns. */
const CANNOT_SHARE = /^SQLITE_(READONLY|CANTOPEN)/;

type Bound = string | number | null;

/** It changes with any write to the store. */
function stampOf(path: string): string {
  const files = [path, `${path}-wal`].map((file) => statSync(file, { throwIfNoEntry: false }));
  return files.map((file) => `${file?.size} ${file?.mtimeMs}`).join();
}

/**
 * The SQLite file under a data folder. It uses the operating system's locks, which end with their process, and a
 * write-ahead log, so any number of programs can share it and any of them can be killed.
 */
export class Database {
  private readonly statements = new Map<string, StatementSyncInstance>();
  /** Only for a store that is read without locks. */
  private stampAtOpening: string | undefined;

  private constructor(
    readonly connection: DatabaseSyncInstance,
    readonly path: string,
  ) {}

  /** Only `create` makes a store that is not there. To `read` or `write`, that is the same as an empty one. */
  static async open(data: string, mode: 'read' | 'write' | 'create'): Promise<Database> {
    const path = resolve(data, FILE_NAME);
    const { DatabaseSync } = await import('@photostructure/sqlite');
    const connect = (name: string): Database =>
      new Database(new DatabaseSync(name, { timeout: LOCK_PATIENCE_MS, returnArrays: true }), path);
    let database: Database | undefined;
    try {
      if (mode === 'create') mkdirSync(data, { recursive: true });
      if (mode === 'create' || statSync(path, { throwIfNoEntry: false })) {
        database = mode === 'read' ? Database.openToRead(path, connect) : connect(path);
      }
      if (!database || (database.isBlank() && mode !== 'create')) {
        database?.connection.close();
        database = connect(':memory:');
        database.connection.exec(`${SCHEMA} PRAGMA query_only = ${mode === 'read'}`);
      } else if (mode !== 'read') await database.prepareToWrite();
      return database;
    } catch (error) {
      database?.connection.close();
      throw new ExperimentError(`cannot open the store ${path}: ${messageOf(error)}`, { cause: error });
    }
  }

  /** In a read-only folder it does without locks, which `checkUndisturbed` makes up for. */
  private static openToRead(path: string, connect: (name: string) => Database): Database {
    const url = `${pathToFileURL(path).href}?mode=ro`;
    const shared = connect(url);
    try {
      shared.connection.exec('PRAGMA schema_version');
      return shared;
    } catch (error) {
      shared.close();
      if (!CANNOT_SHARE.test(Object(error).sqliteCodeName)) throw error;
    }
    const stamp = stampOf(path);
    // An immutable store would be read without its log. In exclusive mode the log's index is kept in memory.
    const withoutLocks = process.platform === 'win32' ? 'win32-none' : 'unix-none';
    const database = connect(existsSync(`${path}-wal`) ? `${url}&vfs=${withoutLocks}` : `${url}&immutable=1`);
    database.connection.exec('PRAGMA locking_mode = EXCLUSIVE');
    database.stampAtOpening = stamp;
    return database;
  }

  /** Each row as a list. It reads to the end, since a statement left open would hold on to an old snapshot. */
  rows<Row extends unknown[]>(sql: string, ...values: Bound[]): Row[] {
    return this.guard(() => this.statement(sql).all(...values) as Row[]);
  }

  run(sql: string, ...values: Bound[]): number {
    return this.guard(() => Number(this.statement(sql).run(...values).changes));
  }

  /** Takes the write lock first, since a transaction that asks for it later cannot wait for it. */
  transaction<T>(work: () => T): T {
    this.guard(() => this.connection.exec('BEGIN IMMEDIATE'));
    try {
      const result = work();
      this.guard(() => this.connection.exec('COMMIT'));
      return result;
    } finally {
      if (this.connection.isTransaction) this.connection.exec('ROLLBACK');
    }
  }

  /** Throws if what was read may be a mix of two states of the store. */
  checkUndisturbed(): void {
    if (this.stampAtOpening === undefined || this.stampAtOpening === stampOf(this.path)) return;
    throw new ExperimentError(`the store ${this.path} changed while it was read from a read-only folder; ask again`);
  }

  close(): void {
    this.connection.close();
  }

  /** Throws for a file that is not a store of this release. */
  private isBlank(): boolean {
    const [[id, version, objects] = []] = this.connection
      .prepare('SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version')
      .all() as number[][];
    if (id === 0 && objects === 0) return true;
    if (id !== APPLICATION_ID) throw new Error('it is a database of some other program');
    if (version !== SCHEMA_VERSION) {
      throw new Error(`its schema has version ${version}, and this release reads version ${SCHEMA_VERSION}`);
    }
    return false;
  }

  private async prepareToWrite(): Promise<void> {
    // Changing the journal mode does not wait for a lock by itself.
    for (const deadline = Date.now() + LOCK_PATIENCE_MS; ; await setTimeout(RETRY_MS)) {
      try {
        this.connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON');
        break;
      } catch (error) {
        if (!/locked|busy/i.test(messageOf(error)) || Date.now() > deadline) throw error;
      }
    }
    if (this.isBlank()) this.transaction(() => this.isBlank() && this.connection.exec(SCHEMA));
  }

  private statement(sql: string): StatementSyncInstance {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guard<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new ExperimentError(`the store ${this.path}: ${messageOf(error)}`, { cause: error });
    }
  }
}

export async function withDatabase<T>(
  data: string,
  mode: 'read' | 'write' | 'create',
  work: (database: Database) => T | Promise<T>,
): Promise<T> {
  const database = await Database.open(data, mode);
  try {
    return await work(database);
  } finally {
    database.close();
    database.checkUndisturbed();
  }
}
