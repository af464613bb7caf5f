// The runtime lets handles go in any order, so each finalizer stands alone.
using System;
using System.Runtime.InteropServices;

namespace Saunter
{
    abstract class NativeHandle : SafeHandle
    {
        protected NativeHandle() : base(IntPtr.Zero, true) { }

        public override bool IsInvalid => handle == IntPtr.Zero;
    }

    sealed class ModelHandle : NativeHandle
    {
        protected override bool ReleaseHandle()
        {
            Native.saunter_model_destroy(handle);
            return true;
        }
    }

    sealed class RetargetHandle : NativeHandle
    {
        protected override bool ReleaseHandle()
        {
            Native.saunter_retarget_destroy(handle);
            return true;
        }
    }

    sealed class BatchHandle : NativeHandle
    {
        protected override bool ReleaseHandle()
        {
            Native.saunter_batch_destroy(handle);
            return true;
        }
    }

    sealed class CharacterHandle : NativeHandle
    {
        // How a callback finds its Character. Weak, so that one that is never disposed can still be collected.
        public GCHandle Owner;

        protected override bool ReleaseHandle()
        {
            Native.saunter_character_destroy(handle);
            if (Owner.IsAllocated) Owner.Free();
            return true;
        }
    }
}
