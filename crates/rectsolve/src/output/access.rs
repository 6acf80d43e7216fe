//! Gives a new file the owner, group and access of the one that it replaces, and never more.
//!
//! Every step may fail: only root may give a file away, and some file systems have no owners.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;

/// A new file that nobody else can open before it has its final access.
pub(super) fn create_private(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true).open(path)
}

#[cfg(not(unix))]
pub(super) fn inherit(file: &File, _: &Path, old: &std::fs::Metadata) {
    let _ = file.set_permissions(old.permissions());
}

#[cfg(unix)]
pub(super) use unix::inherit;

#[cfg(unix)]
mod unix {
    use std::fs::{File, Metadata, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    use std::path::Path;
    use xattr::FileExt;

    /// Linux's access list. With one, the mode's group bits only cap its entries.
    const ACCESS_LIST: &str = "system.posix_acl_access";
    /// Others that decide access, and that have no bearing on the mode.
    const LABELS: [&str; 2] = ["system.nfs4_acl", "security.selinux"];
    const OWNER_BITS: u32 = 0o700;

    pub(in crate::output) fn inherit(file: &File, old_path: &Path, old: &Metadata) {
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
        let Ok(new) = file.metadata() else { return };
        let same_group = new.gid() == old.gid();
        let attribute = |name| xattr::get(old_path, name).ok().flatten();
        let list_is_kept = match attribute(ACCESS_LIST) {
            Some(list) => same_group && file.set_xattr(ACCESS_LIST, &list).is_ok(),
            // The folder may have given the new file a list.
            None => {
                file.remove_xattr(ACCESS_LIST).is_ok()
                    || !matches!(file.get_xattr(ACCESS_LIST), Ok(Some(_)))
            }
        };
        let mode = narrowed(old.mode(), new.uid() == old.uid(), same_group);
        let mode = if list_is_kept { mode } else { mode & OWNER_BITS };
        let _ = file.set_permissions(Permissions::from_mode(mode));
        for name in LABELS.into_iter().filter(|_| same_group) {
            let _ = attribute(name).map(|value| file.set_xattr(name, &value));
        }
    }

    /// Under another group, anyone may have moved between the group and the others, so both get
    /// only what both had.
    fn narrowed(mode: u32, same_owner: bool, same_group: bool) -> u32 {
        let shared = mode & (mode >> 3) & 0o7;
        match (same_owner, same_group) {
            (true, true) => mode & 0o7777,
            (false, true) => mode & 0o777,
            (_, false) => mode & OWNER_BITS | shared << 3 | shared,
        }
    }

    #[test]
    fn another_group_gains_nothing() {
        assert_eq!(narrowed(0o102_664, true, true), 0o2664);
        assert_eq!(narrowed(0o4664, false, true), 0o664);
        assert_eq!(
            [0o660, 0o664, 0o606].map(|it| narrowed(it, true, false)),
            [0o600, 0o644, 0o600]
        );
    }
}
