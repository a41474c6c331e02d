// How far the user has come in the lessons and in other sheets.
import * as storage from "./storage";

export const DONE = "fages-done:";

/** `name` stands for a step that was read, or for a problem that was solved. */
export const markDone = (name: string): void => void storage.set(DONE + name, "1");

export const isDone = (name: string): boolean => storage.get(DONE + name) !== undefined;
