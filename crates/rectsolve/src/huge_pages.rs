//! The system's allocator, asking Linux to back large arrays with huge pages.
//!
//! Many distributions give them only on request. Without them, ten million boxes cost over a
//! million page faults, which are dearest in a virtual machine.

#![allow(unsafe_code, reason = "an allocator has no safe interface")]

use std::alloc::{GlobalAlloc, Layout, System};

/// Twice the usual huge page, so that one fits wherever the block starts.
const LARGE_BYTES: usize = 4 << 20;

struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

// SAFETY: every call goes to `System` unchanged, and so does its result.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE_BYTES && !block.is_null() {
        // SAFETY: this advice changes no byte and no permission, so it may cover a neighbor on
        // the first or last page. A kernel that refuses it leaves the block as it was.
        unsafe {
            // Starting a page later would split the mapping, and `realloc` would have to copy it.
            let lead = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(block.wrapping_sub(lead).cast(), lead + size, libc::MADV_HUGEPAGE);
        }
    }
    block
}

#[cfg(test)]
mod tests {
    use super::LARGE_BYTES;

    /// The kernel's flags for the mapping that holds `address`.
    fn flags_at(address: usize) -> String {
        let maps = std::fs::read_to_string("/proc/self/smaps").unwrap();
        let bound = |hex| usize::from_str_radix(hex, 16).ok();
        let range = |line| {
            let (start, end) = str::split_once(line, ' ')?.0.split_once('-')?;
            Some(bound(start)?..bound(end)?)
        };
        let mut lines =
            maps.lines().skip_while(|&line| !range(line).is_some_and(|it| it.contains(&address)));
        lines.find(|line| line.starts_with("VmFlags")).unwrap().to_owned()
    }

    #[test]
    fn a_growing_block_keeps_its_bytes_and_is_advised() {
        let mut bytes = vec![7u8; 100];
        bytes.resize(3 * LARGE_BYTES, 9);
        assert_eq!((bytes[99], bytes[100], bytes[3 * LARGE_BYTES - 1]), (7, 9, 9));
        let offered = std::path::Path::new("/sys/kernel/mm/transparent_hugepage").exists();
        assert!(!offered || flags_at(bytes.as_ptr().addr()).contains(" hg"));
    }
}
