using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Saunter
{
    /// <summary>The working memory with which one thread updates many characters of a model.</summary>
    public sealed class Batch : IDisposable
    {
        enum Output { Local, World, Skinning }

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
        public void Update(ReadOnlySpan<Character> characters, float seconds, Span<JointTransform> poses) =>
            Run(characters, seconds, Output.Local, poses, default(Span<float>));

        /// <summary>The same, with each character's world pose.</summary>
        public void UpdateWorld(ReadOnlySpan<Character> characters, float seconds, Span<JointTransform> poses) =>
            Run(characters, seconds, Output.World, poses, default(Span<float>));

        /// <summary>The same, with 16 floats for each joint: its matrix from the rest pose to the world, column after
        /// column. MemoryMarshal.Cast makes such a span of Unity's or System.Numerics' Matrix4x4.</summary>
        public void UpdateSkinning(ReadOnlySpan<Character> characters, float seconds, Span<float> matrices) =>
            Run(characters, seconds, Output.Skinning, default(Span<JointTransform>), matrices);

        public void Dispose() => handle.Dispose();

        void Run(
            ReadOnlySpan<Character> characters, float seconds, Output output, Span<JointTransform> poses,
            Span<float> matrices)
        {
            ExceptionDispatchInfo groundFailure;
            try
            {
                Hold(characters);
                if (output == Output.Skinning) Skin(seconds, matrices);
                else Pose(seconds, output, poses);
            }
            finally
            {
                groundFailure = Release();
            }
            groundFailure?.Throw();
        }

        void Pose(float seconds, Output output, Span<JointTransform> poses)
        {
            int stride = heldCount == 0 ? 0 : poses.Length / heldCount;
            ref JointTransform first = ref MemoryMarshal.GetReference(poses);
            if (output == Output.World)
                Native.saunter_batch_update_world(handle, pointers, heldCount, seconds, ref first, stride).Check();
            else
                Native.saunter_batch_update(handle, pointers, heldCount, seconds, ref first, stride).Check();
            for (int i = 0; i < heldCount && stride > 0; ++i)
                held[i].Host.Convert(poses.Slice(i * stride, held[i].JointCount));
        }

        void Skin(float seconds, Span<float> matrices)
        {
            const int Floats = SkinningMatrix.Floats;
            int stride = heldCount == 0 ? 0 : matrices.Length / Floats / heldCount;
            Span<SkinningMatrix> whole = MemoryMarshal.Cast<float, SkinningMatrix>(matrices);
            Native.saunter_batch_update_skinning(
                handle, pointers, heldCount, seconds, ref MemoryMarshal.GetReference(whole), stride).Check();
            for (int i = 0; i < heldCount && stride > 0; ++i)
                held[i].Host.ConvertMatrices(matrices.Slice(i * stride * Floats, held[i].JointCount * Floats));
        }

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
