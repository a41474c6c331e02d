//! The files of a ZIP archive, unpacked in memory. No more is ever unpacked than its directory
//! declares, and that is bounded before the work begins.

use crate::upload::{MOST_FILES, Upload, extension, is_binary, is_clutter, most_bytes};
use fages_report::wording::grouped;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};

/// The largest archive that is opened.
pub const MOST_ARCHIVE_BYTES: usize = 250_000_000;
/// The most that its files may unpack to, without pictures and documents.
const MOST_TEXT_BYTES: u64 = 100_000_000;

const DAMAGED: &str = "it is damaged or cut off, or is no ZIP archive. Download it again.";

/// Whether a file that starts with these bytes is meant as an archive. A word processor's is not.
pub fn is_archive(path: &str, start: &[u8]) -> bool {
    extension(path) == "zip" || start.starts_with(b"PK\x03\x04") && !is_binary(path)
}

/// `bytes` is `None` if there are too many. The error is to follow "cannot be opened:".
pub fn unpack(bytes: Option<&[u8]>) -> Result<Vec<Upload>, String> {
    let in_parts = "Export the class in parts.";
    let Some(bytes) = bytes.filter(|bytes| bytes.len() <= MOST_ARCHIVE_BYTES) else {
        return Err(format!(
            "it is too large, with more than {} MB. {in_parts}",
            MOST_ARCHIVE_BYTES / 1_000_000
        ));
    };
    let archive = ZipArchive::from_slice(bytes).map_err(|_| DAMAGED)?;

    let (mut files, mut size) = (Vec::new(), 0u64);
    for record in archive.entries() {
        let record = record.map_err(|_| DAMAGED)?;
        let path = fages_syntax::decode(record.file_path().as_ref()).replace('\\', "/");
        if path.ends_with('/') || is_clutter(&path) {
            continue;
        }

        if !is_binary(&path) {
            // Entries may share their packed bytes, so those count too.
            size = size
                .saturating_add(record.uncompressed_size_hint().max(record.compressed_size_hint()));
        }
        if size > MOST_TEXT_BYTES {
            return Err(format!(
                "it is too large, since it unpacks to more than {} MB of text. {in_parts}",
                MOST_TEXT_BYTES / 1_000_000
            ));
        }
        if files.len() == MOST_FILES {
            return Err(format!(
                "it is too large, with more than {} files. {in_parts}",
                grouped(MOST_FILES as u64)
            ));
        }
        files.push((path, record));
    }

    let mut uploads = Vec::new();
    for (path, record) in files {
        let is_read = !is_binary(&path) && record.uncompressed_size_hint() <= most_bytes() as u64;
        let bytes = if is_read { Some(contents(&archive, &record)?) } else { None };
        uploads.push(Upload::new(&path, bytes.as_deref()));
    }
    Ok(uploads)
}

fn contents(
    archive: &ZipSliceArchive<&[u8]>,
    record: &ZipFileHeaderRecord,
) -> Result<Vec<u8>, &'static str> {
    if record.flags().is_encrypted() {
        return Err("it has a password. Unpack it, and open the folder.");
    }

    let entry = archive.get_entry(record.wayfinder()).map_err(|_| DAMAGED)?;
    let size = record.uncompressed_size_hint() as usize;
    let bytes = match record.compression_method() {
        CompressionMethod::STORE => entry.data().to_vec(),
        CompressionMethod::DEFLATE => {
            decompress_to_vec_with_limit(entry.data(), size + 1).map_err(|_| DAMAGED)?
        }
        _ => {
            return Err(
                "it is packed in a way that Fages does not know. Unpack it, and open the folder.",
            );
        }
    };

    let is_whole = bytes.len() == size && rawzip::crc32(&bytes) == record.crc32();
    if is_whole { Ok(bytes) } else { Err(DAMAGED) }
}
