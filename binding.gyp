{
  'variables': {
    'vector_sources': ["<!@(node -p \"require('fs').readFileSync('native/vector-sources.txt', 'utf8')\")"],
  },
  'target_defaults': {
    'include_dirs': ['native'],
    # Node's common.gypi asks for C++17 with no exceptions, and outranks plain defaults. These are merged after it.
    'target_conditions': [
      ['OS=="mac"', {
        'xcode_settings': {
          'CLANG_CXX_LANGUAGE_STANDARD': 'c++20',
          'GCC_ENABLE_CPP_EXCEPTIONS': 'YES',
          'GCC_SYMBOLS_PRIVATE_EXTERN': 'YES',
          'MACOSX_DEPLOYMENT_TARGET': '11.0',
          'OTHER_CFLAGS': ['-ffp-contract=off'],
        },
      }],
      ['OS=="win"', {
        'defines!': ['_HAS_EXCEPTIONS=0'],
        'msvs_settings': {
          'VCCLCompilerTool': {'ExceptionHandling': 1, 'AdditionalOptions': ['/std:c++20', '/utf-8']},
        },
      }],
      ['OS!="mac" and OS!="win"', {
        'cflags!': ['-fno-exceptions', '-fno-omit-frame-pointer'],
        'cflags_cc!': ['-fno-exceptions', '-std=gnu++17', '-fno-omit-frame-pointer'],
        # Contraction would let the compiler round one point differently in two loops.
        'cflags_cc': ['-std=c++20', '-O2', '-fPIC', '-ffp-contract=off', '-fno-math-errno', '-fvisibility=hidden'],
      }],
    ],
  },
  'targets': [
    {
      'target_name': 'geoshift',
      'sources': ["<!@(node -p \"require('fs').readFileSync('native/sources.txt', 'utf8')\")"],
      'include_dirs': ["<!(node -p \"require('node-addon-api').include_dir\")"],
      'defines': ['NAPI_VERSION=8', 'NAPI_CPP_EXCEPTIONS', 'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS'],
      'dependencies': ['vectors_128', 'vectors_256', 'vectors_512'],
    },
    # The vector code is compiled once for each width of register. A width that the processor lacks comes out empty.
    {
      'target_name': 'vectors_128',
      'type': 'static_library',
      'sources': ['<@(vector_sources)'],
      'defines': ['GEOSHIFT_REGISTER_BITS=128'],
    },
    {
      'target_name': 'vectors_256',
      'type': 'static_library',
      'sources': ['<@(vector_sources)'],
      'defines': ['GEOSHIFT_REGISTER_BITS=256'],
    },
    {
      'target_name': 'vectors_512',
      'type': 'static_library',
      'sources': ['<@(vector_sources)'],
      'defines': ['GEOSHIFT_REGISTER_BITS=512'],
    },
  ],
}
