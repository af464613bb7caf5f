// What the public classes share when they call the runtime.
using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Text;

namespace Saunter
{
    public sealed class SaunterException : Exception
    {
        internal SaunterException(Status status, string message) : base(message) { Status = status; }

        public Status Status { get; }
    }

    static class Interop
    {
        public static void Check(this Status status)
        {
            if (status != Status.Ok) throw new SaunterException(status, Native.saunter_last_error().ToText());
        }

        public static string ToText(this IntPtr utf8) => Marshal.PtrToStringUTF8(utf8);

        public static T NotNull<T>(T argument, string name) where T : class
        {
            if (argument == null) throw new ArgumentNullException(name);
            return argument;
        }
    }

    static class SizeOf<T> where T : struct
    {
        public static readonly uint Bytes = (uint)Marshal.SizeOf<T>();
    }

    // Holds arrays, strings and handles in place while the runtime reads a definition that points to them.
    sealed class Pins : IDisposable
    {
        readonly List<GCHandle> arrays = new List<GCHandle>();
        readonly List<SafeHandle> handles = new List<SafeHandle>();

        public IntPtr Add(Array array)
        {
            if (array == null) return IntPtr.Zero;
            GCHandle pin = GCHandle.Alloc(array, GCHandleType.Pinned);
            arrays.Add(pin);
            return pin.AddrOfPinnedObject();
        }

        public IntPtr Add(string text) => text == null ? IntPtr.Zero : Add(Encoding.UTF8.GetBytes(text + '\0'));

        public IntPtr Add(SafeHandle handle)
        {
            if (handle == null) return IntPtr.Zero;
            bool added = false;
            handle.DangerousAddRef(ref added);
            handles.Add(handle);
            return handle.DangerousGetHandle();
        }

        public void Dispose()
        {
            foreach (GCHandle pin in arrays) pin.Free();
            foreach (SafeHandle handle in handles) handle.DangerousRelease();
        }
    }

    // IL2CPP makes a static method callable from C when it has an attribute of this name.
    [AttributeUsage(AttributeTargets.Method)]
    sealed class MonoPInvokeCallbackAttribute : Attribute
    {
        public MonoPInvokeCallbackAttribute(Type delegateType) { }
    }
}
