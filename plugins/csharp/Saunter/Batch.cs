using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Saunter
{
    /// <summary>The working memory with which one thread updates many characters of a model.</summary>
    public sealed class Batch : IDisposable
    {
        readonly BatchHandle handle;
        // The characters of the update under way, which cannot be released until it ends.
        Character[] held = new Character[1];
        IntPtr[] pointers = new IntPtr[1];
        int heldCount;

        public Batch(Model model) =>
            Native.saunter_batch_create(Interop.NotNull(model, nameof(model)).Handle, out handle).Check();

        /// <summary>What Character.Update does to each, several times faster. List each at most once.</summary>
        public void Update(ReadOnlySpan<Character> characters, float seconds) =>
            Update(characters, seconds, default(Span<JointTransform>));

        /// <summary>Also writes each character's local pose at the start of its equal share of poses.</summary>
        public void Update(ReadOnlySpan<Character> characters, float seconds, Span<JointTransform> poses)
        {
            int stride = characters.IsEmpty ? 0 : poses.Length / characters.Length;
            ExceptionDispatchInfo groundFailure;
            try
            {
                Hold(characters);
                Native.saunter_batch_update(
                    handle, pointers, heldCount, seconds, ref MemoryMarshal.GetReference(poses), stride).Check();
                for (int i = 0; i < heldCount && stride > 0; ++i)
                    held[i].Host.Convert(poses.Slice(i * stride, held[i].JointCount));
            }
            finally
            {
                groundFailure = Release();
            }
            groundFailure?.Throw();
        }

        public void Dispose() => handle.Dispose();

        void Hold(ReadOnlySpan<Character> characters)
        {
            if (characters.Length > held.Length)
            {
                held = new Character[2 * characters.Length];
                pointers = new IntPtr[held.Length];
            }
            characters.CopyTo(held);
            for (; heldCount < characters.Length; ++heldCount)
            {
                CharacterHandle character = Interop.NotNull(held[heldCount], nameof(characters)).Handle;
                bool added = false;
                character.DangerousAddRef(ref added);
                pointers[heldCount] = character.DangerousGetHandle();
            }
        }

        // Returns the first exception that a ground query threw.
        ExceptionDispatchInfo Release()
        {
            ExceptionDispatchInfo first = null;
            while (heldCount > 0)
            {
                Character character = held[--heldCount];
                held[heldCount] = null;
                first = character.TakeGroundFailure() ?? first;
                character.Handle.DangerousRelease();
            }
            return first;
        }
    }
}
