# Built by build/compile-addon.js. Each x86 target is a library of its own, since gyp sets flags
# by target and only these files may use instructions that a processor might lack.
{
  'target_defaults': {
    'cflags_cc': ['-O3', '-fPIC', '-fvisibility=hidden', '-fno-math-errno', '-fomit-frame-pointer'],
    'cflags!': ['-fno-omit-frame-pointer'],
    'cflags_cc!': ['-fno-exceptions', '-fno-strict-aliasing'],
    'xcode_settings': {
      'GCC_ENABLE_CPP_EXCEPTIONS': 'YES',
      'GCC_OPTIMIZATION_LEVEL': '3',
      'GCC_SYMBOLS_PRIVATE_EXTERN': 'YES',
      'MACOSX_DEPLOYMENT_TARGET': '11.0',
    },
    'defines!': ['_HAS_EXCEPTIONS=0'],
    'configurations': {
      'Release': {
        'msvs_settings': {
          'VCCLCompilerTool': {
            'ExceptionHandling': 1,
            # Inlining across files could carry one target's instructions into another.
            'WholeProgramOptimization': 'false',
            'AdditionalOptions': ['/utf-8'],
          },
        },
      },
    },
  },
  'targets': [
    {
      'target_name': 'kits_native',
      'sources': [
        'binding/addon.cc',
        'core/adam.cc',
        'core/engine.cc',
        'core/mat-mul.cc',
        'core/pieces.cc',
        'core/processor.cc',
        'core/supports.cc',
        'core/thread-pool.cc',
        'core/views.cc',
        'targets/plain.cc',
      ],
      'include_dirs': ['<!(node -p "require(\'node-addon-api\').include_dir")'],
      'defines': [
        'NAPI_VERSION=8',
        'NAPI_CPP_EXCEPTIONS',
        'NODE_ADDON_API_CPP_EXCEPTIONS_ALL',
        # Electron refuses external ArrayBuffers at run time. This refuses them at compile time.
        'NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED',
      ],
      'conditions': [
        ['target_arch=="x64"', {'dependencies': ['avx2', 'avx512', 'avx512_bfloat16']}],
        ['target_arch=="arm64"', {'sources': ['targets/neon.cc']}],
      ],
    },
  ],
  'conditions': [
    ['target_arch=="x64"', {
      'targets': [
        {
          'target_name': 'avx2',
          'type': 'static_library',
          'win_delay_load_hook': 'false',
          'sources': ['targets/avx2.cc'],
          'cflags_cc': ['-mavx2', '-mfma'],
          'xcode_settings': {'OTHER_CPLUSPLUSFLAGS': ['-mavx2', '-mfma']},
          'msvs_settings': {'VCCLCompilerTool': {'AdditionalOptions': ['/arch:AVX2']}},
        },
        {
          'target_name': 'avx512',
          'type': 'static_library',
          'win_delay_load_hook': 'false',
          'sources': ['targets/avx512.cc'],
          'cflags_cc': ['-march=skylake-avx512'],
          'xcode_settings': {'OTHER_CPLUSPLUSFLAGS': ['-march=skylake-avx512']},
          'msvs_settings': {'VCCLCompilerTool': {'AdditionalOptions': ['/arch:AVX512']}},
        },
        {
          'target_name': 'avx512_bfloat16',
          'type': 'static_library',
          'win_delay_load_hook': 'false',
          'sources': ['targets/avx512-bfloat16.cc'],
          'cflags_cc': ['-march=skylake-avx512', '-mavx512bf16'],
          'xcode_settings': {'OTHER_CPLUSPLUSFLAGS': ['-march=skylake-avx512', '-mavx512bf16']},
          'msvs_settings': {'VCCLCompilerTool': {'AdditionalOptions': ['/arch:AVX512']}},
        },
      ],
    }],
  ],
}
