using System;

namespace Saunter
{
    /// <summary>The native library as a whole. Set its hooks while no other thread is in it.</summary>
    public static class Runtime
    {
        static readonly Native.LogFn LogCallback = Log;
        static Action<LogLevel, string> log;

        /// <summary>"major.minor.patch"</summary>
        public static string Version => Native.saunter_version().ToText();

        /// <summary>The kernels chosen for this CPU.</summary>
        public static string SimdName => Native.saunter_simd_name().ToText();

        /// <summary>Hears of failed calls and retargets' warnings; what it throws is ignored. Set it to null before
        /// this assembly is unloaded, as an editor does to reload scripts.</summary>
        public static void SetLog(Action<LogLevel, string> listener)
        {
            log = listener;
            Native.saunter_set_log(listener == null ? null : LogCallback, IntPtr.Zero);
        }

        /// <summary>Takes native function pointers, as in saunter.h, which must stay valid until all that they gave
        /// is released. Two zeros restore malloc and free.</summary>
        public static void SetAllocator(IntPtr allocate, IntPtr release, IntPtr user = default(IntPtr)) =>
            Native.saunter_set_allocator(allocate, release, user).Check();

        [MonoPInvokeCallback(typeof(Native.LogFn))]
        static void Log(IntPtr user, LogLevel level, IntPtr message)
        {
            try { log?.Invoke(level, message.ToText()); }
            catch (Exception) { }  // it must not unwind through the runtime, nor hide the failure being reported
        }
    }
}
