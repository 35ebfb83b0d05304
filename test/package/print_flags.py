"""A generator for gyp. In place of build files, it prints each target's merged settings as JSON."""
import json

# Every generator must define these. None of them affects a flag.
generator_default_variables = {
    name: name
    for name in ["CONFIGURATION_NAME", "EXECUTABLE_SUFFIX", "PRODUCT_DIR", "STATIC_LIB_PREFIX", "STATIC_LIB_SUFFIX"]
}


def GenerateOutput(_names, targets, _files, _parameters):
    def settings_of(target):
        release = target["configurations"]["Release"]
        return {
            "defines": release.get("defines", []),
            "cflags": release.get("cflags", []) + release.get("cflags_cc", []),
            "xcode": {**target.get("xcode_settings", {}), **release.get("xcode_settings", {})},
            "msvc": release.get("msvs_settings", {}).get("VCCLCompilerTool", {}),
        }

    print(json.dumps({target["target_name"]: settings_of(target) for target in targets.values()}))
