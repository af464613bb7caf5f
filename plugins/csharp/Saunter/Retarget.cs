using System;

namespace Saunter
{
    /// <summary>Maps a model's skeleton onto a humanoid one. Immutable: many characters can share it.</summary>
    public sealed class Retarget : IDisposable
    {
        internal readonly RetargetHandle Handle;

        /// <param name="model">The rest pose is in this model's Handedness.</param>
        /// <param name="jointNames">The array or any name may be null.</param>
        /// <param name="jointParents">Parents first; -1 for a root.</param>
        /// <param name="restPose">Each joint in its parent's frame, unscaled; upright, in a T-pose or A-pose.</param>
        /// <param name="mapping">The text of a mapping file, or null.</param>
        public Retarget(
            Model model, string[] jointNames, int[] jointParents, JointTransform[] restPose, string mapping = null)
        {
            Interop.NotNull(model, nameof(model));
            JointCount = Interop.NotNull(jointParents, nameof(jointParents)).Length;
            var rest = (JointTransform[])Interop.NotNull(restPose, nameof(restPose)).Clone();
            if (rest.Length != JointCount || (jointNames != null && jointNames.Length != JointCount))
                throw new ArgumentException("the names, parents and rest pose must have one entry for each joint");
            model.Handedness.Convert(rest);

            using (var pins = new Pins())
            {
                IntPtr[] names = jointNames == null ? null : Array.ConvertAll(jointNames, name => pins.Add(name));
                var def = new RetargetDef
                {
                    StructSize = SizeOf<RetargetDef>.Bytes,
                    JointCount = JointCount,
                    JointNames = pins.Add(names),
                    JointParents = pins.Add(jointParents),
                    RestPose = pins.Add(rest),
                    Mapping = pins.Add(mapping),
                };
                Native.saunter_retarget_create(model.Handle, ref def, out Handle).Check();
            }
            Mapping = Native.saunter_retarget_mapping(Handle).ToText();
            Warnings = Native.saunter_retarget_warnings(Handle).ToText();
        }

        public int JointCount { get; }
        /// <summary>The mapping in use, as the text of a mapping file.</summary>
        public string Mapping { get; }
        /// <summary>A line for each limb that was left unmapped, or "".</summary>
        public string Warnings { get; }

        public void Dispose() => Handle.Dispose();
    }
}
