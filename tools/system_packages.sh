#!/bin/sh
# Installs what is missing of: pango, chromium, poppler, postgresql, itext, office, venv.
# Where it cannot, it says what to install.

has_pango() {
    .venv/bin/python -c 'import weasyprint' >/dev/null 2>&1 ||
        .venv-bench/bin/python -c 'import weasyprint' >/dev/null 2>&1
}

has_chromium() {
    [ -n "${TIJERAL_CHROMIUM:-}" ] && return 0
    for name in chromium-headless-shell chromium chromium-browser google-chrome; do
        command -v "$name" >/dev/null && return 0
    done
    return 1
}

has_itext() {
    command -v javac >/dev/null && ls /usr/share/java/itext.jar /usr/share/java/itext5.jar \
        /usr/share/java/bcpkix.jar >/dev/null 2>&1
}

with_the_lighter_chromium() {
    apt-cache show chromium-headless-shell >/dev/null 2>&1 || { echo "$1"; return; }
    echo "$1" | sed 's/chromium/chromium-headless-shell/'
}

debian=""
for wanted in "$@"; do
    case "$wanted" in
    pango) has_pango || debian="$debian libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" ;;
    chromium) has_chromium || debian="$debian chromium" ;;
    poppler) command -v pdfsig >/dev/null || debian="$debian poppler-utils" ;;
    postgresql) ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || debian="$debian postgresql" ;;
    itext) has_itext || debian="$debian default-jdk-headless libitext-java libitext5-java libbcpkix-java" ;;
    office) command -v soffice >/dev/null || debian="$debian libreoffice-writer-nogui" ;;
    venv) debian="$debian python3-venv" ;;
    esac
done
[ -n "$debian" ] || exit 0

if command -v apt-get >/dev/null; then
    as_root=""
    [ "$(id -u)" = 0 ] || as_root="sudo -n"
    # shellcheck disable=SC2086
    $as_root apt-get update -qq 2>/dev/null &&
        packages=$(with_the_lighter_chromium "$debian") &&
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages &&
        exit 0
fi

echo "Something is missing. Install it, then run this again:" >&2
echo "  Debian, Ubuntu: sudo apt-get install$debian" >&2
echo "  Fedora:         sudo dnf install pango chromium poppler-utils" >&2
echo "  macOS:          brew install pango poppler; set TIJERAL_CHROMIUM to Chrome's path for the tests" >&2
exit 1
