#!/usr/bin/env bash
# Installs Batchyard in an empty folder and uses it as a newcomer would, on this machine's own Node.
# With no argument it tries the tarball of `npm pack`; with `git`, the last commit by its URL.
set -euo pipefail
export AWS_EC2_METADATA_DISABLED=true
root=$(cd "$(dirname "$0")/../.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

if [ "${1:-}" = git ]; then
  source="git+file://$root#$(git -C "$root" rev-parse HEAD)"
else
  (cd "$root" && npm pack --silent --pack-destination "$folder" >/dev/null)
  source=$(echo "$folder"/batchyard-*.tgz)
fi

mkdir "$folder/project"
cd "$folder/project"
echo '{ "private": true, "type": "module" }' >package.json
npm install --loglevel=error --no-audit --no-fund "$source" typescript @types/node@24

npx batchyard demo | grep '|FAIL|'
# Without npx, the Node that the package brings is not on the path, and the command must find it.
node node_modules/batchyard/cli/batchyard.js demo | grep '|FAIL|'

# The file commands run from a script of their own, which no other test loads.
file=$(npx batchyard sample --format nena-v2.1 --out "$folder")
npx batchyard validate "$file" | grep 'accepted (nena-v2.1)'
npx batchyard parse "$file" --format nena-v2.1 | npx batchyard write --format nena-v2.1 | cmp - "$file"
npx batchyard translate "$file" --from nena-v2.1 --to key-value | grep -c callingNumber

cp "$root/test/package/user.ts" .
npx tsc --strict --skipLibCheck --module nodenext --target es2023 --types node user.ts
node user.js

rm user.ts user.js
npx batchyard init
npm install --loglevel=error --no-audit --no-fund
npm run --silent synth
grep -q AWS::Lambda::Function cdk.out/*.template.json
echo "The package works from $source"
