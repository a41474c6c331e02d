// The table of marks with its key. It is kept in IndexedDB, so that it takes no room from saved work.

const STORE = "gradebooks";
/** Sites on one origin each have their own. */
const SITE = new URL(".", location.href).pathname;

/** What the browser would not store. It lasts until a reload. */
let unsaved: string | undefined;
let database: Promise<IDBDatabase> | undefined;

function opened(): Promise<IDBDatabase> {
  database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("fages-marks", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(new Error("The browser keeps no database."));
  });
  return database;
}

async function transact<T>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const transaction = (await opened()).transaction(STORE, mode);
  const request = ask(transaction.objectStore(STORE));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(new Error("The browser refused the table."));
  });
}

/** The empty text if there is none. */
export async function loadGradebook(): Promise<string> {
  const stored: unknown = unsaved ?? (await transact("readonly", (store) => store.get(SITE)).catch(() => ""));
  return typeof stored === "string" ? stored : "";
}

/** The empty text leaves none. Resolves to whether it will outlast a reload. */
export async function saveGradebook(json: string): Promise<boolean> {
  try {
    await transact("readwrite", (store) => store.put(json, SITE));
    unsaved = undefined;
    return true;
  } catch {
    unsaved = json;
    return false;
  }
}
