#include "tests/monkey/confinement.h"

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace halfspace {

namespace {

bool writeOnlyIn(const QByteArray& folder) {
    landlock_ruleset_attr writing{};
    writing.handled_access_fs = LANDLOCK_ACCESS_FS_WRITE_FILE | LANDLOCK_ACCESS_FS_MAKE_REG |
                                LANDLOCK_ACCESS_FS_MAKE_DIR | LANDLOCK_ACCESS_FS_MAKE_SYM |
                                LANDLOCK_ACCESS_FS_REMOVE_FILE | LANDLOCK_ACCESS_FS_REMOVE_DIR;
    const long rules = syscall(SYS_landlock_create_ruleset, &writing, sizeof writing, 0);
    const landlock_path_beneath_attr allowed{writing.handled_access_fs,
                                             open(folder.constData(), O_PATH | O_CLOEXEC)};
    return rules >= 0 &&
           syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &allowed, 0) == 0 &&
           prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && syscall(SYS_landlock_restrict_self, rules, 0) == 0;
}

} // namespace

bool confineTo(const QString& folder) {
    const QByteArray path = folder.toLocal8Bit();
    for (const char* name : {"HOME", "HALFSPACE_HOME", "PATH", "TMPDIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
                             "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, path);
    for (const char* name : {"BROWSER", "DEFAULT_BROWSER", "DESKTOP_SESSION", "QT_QPA_PLATFORMTHEME",
                             "SESSION_MANAGER", "XDG_CURRENT_DESKTOP"})
        qunsetenv(name);
    qputenv("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    qputenv("QT_QPA_PLATFORM", "xcb");
    return writeOnlyIn(path);
}

} // namespace halfspace
