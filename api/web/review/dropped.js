// Gathers dropped or chosen files, with their folders, and sends them to the server.

import { post, remove, request } from "../api.js";

/** Each file as `{path, file}`. It must be called during the drop event itself. */
export async function droppedFiles({ items, files }) {
  const entries = [...items].map((item) => item.webkitGetAsEntry?.()).filter(Boolean);
  if (entries.length === 0) return chosenFiles(files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

export const chosenFiles = (files) =>
  [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

async function filesUnder(entry) {
  if (entry.isFile) {
    return [{ path: entry.fullPath.slice(1), file: await new Promise(entry.file.bind(entry)) }];
  }
  const [reader, found] = [entry.createReader(), []];
  // A folder is read a hundred entries at a time.
  for (;;) {
    const some = await new Promise(reader.readEntries.bind(reader));
    if (some.length === 0) return found;
    for (const inner of some) found.push(...(await filesUnder(inner)));
  }
}

/** Gives the upload's id. `onShare` gets how much has been sent, from 0 to 1. */
export async function upload(files, signal, onShare) {
  const wanted = files.filter(({ file }) => !file.name.startsWith("."));
  const totalBytes = wanted.reduce((sum, { file }) => sum + file.size, 1);
  const { upload: id } = await post("reviews/uploads");
  let sentBytes = 0;
  try {
    for (const { path, file } of wanted) {
      const name = path.split("/").map(encodeURIComponent).join("/");
      const query = `modified_s=${Math.max(0, file.lastModified) / 1000}`;
      await request(`reviews/uploads/${id}/${name}?${query}`, { method: "PUT", body: file, signal });
      onShare((sentBytes += file.size) / totalBytes);
    }
  } catch (error) {
    remove(`reviews/uploads/${id}`).catch(() => {});
    throw error;
  }
  return id;
}
