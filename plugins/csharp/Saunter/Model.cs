using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace Saunter
{
    /// <summary>A real-valued style, such as a stride length, and the range that was captured.</summary>
    public struct Descriptor
    {
        public string Name;
        public float Low, High;
    }

    /// <summary>A trained model: immutable, and usable from any thread. Its characters may outlive it.</summary>
    public sealed class Model : IDisposable
    {
        internal readonly ModelHandle Handle;

        Model(ModelHandle handle, Handedness handedness)
        {
            Handle = handle;
            Handedness = handedness;
            var info = new ModelInfo { structSize = SizeOf<ModelInfo>.Bytes };
            Native.saunter_model_get_info(handle, ref info).Check();
            Info = info;
            Kind = Native.saunter_model_kind(handle).ToText();
            Descriptors = Collect(info.DescriptorCount, index =>
            {
                string name = Native.saunter_model_descriptor(handle, index, out float low, out float high).ToText();
                return new Descriptor { Name = name, Low = low, High = high };
            });
            StyleNames = Collect(info.StyleCount, style => Native.saunter_model_style_name(handle, style).ToText());
            JointNames = Collect(info.JointCount, joint => Native.saunter_model_joint_name(handle, joint).ToText());
            JointParents = Collect(info.JointCount, joint => Native.saunter_model_joint_parent(handle, joint));
        }

        public static Model Load(string path, Handedness handedness = Handedness.Right)
        {
            Native.saunter_model_load_file(Interop.NotNull(path, nameof(path)), out ModelHandle handle).Check();
            return new Model(handle, handedness);
        }

        /// <summary>Copies what it needs from the bytes of a model file.</summary>
        public static Model FromBytes(ReadOnlySpan<byte> bytes, Handedness handedness = Handedness.Right)
        {
            Native.saunter_model_load_memory(
                ref MemoryMarshal.GetReference(bytes), (UIntPtr)bytes.Length, out ModelHandle handle).Check();
            return new Model(handle, handedness);
        }

        /// <summary>The space of all that goes into and out of this model, its retargets and its characters.</summary>
        public Handedness Handedness { get; }
        public ModelInfo Info { get; }
        /// <summary>"fcrbm", "crbm"... For display: Info says what the model can do.</summary>
        public string Kind { get; }
        public IReadOnlyList<Descriptor> Descriptors { get; }
        public IReadOnlyList<string> StyleNames { get; }
        public IReadOnlyList<string> JointNames { get; }
        /// <summary>Parents come before their children. Joint 0 is the pelvis, and its parent is -1.</summary>
        public IReadOnlyList<int> JointParents { get; }

        /// <summary>Ignores ASCII letter case. -1 if there is no such style.</summary>
        public int FindStyle(string name) => Native.saunter_model_find_style(Handle, name);

        /// <summary>Each joint in its parent's frame.</summary>
        public void GetRestPose(Span<JointTransform> pose)
        {
            Native.saunter_model_rest_pose(Handle, ref MemoryMarshal.GetReference(pose), pose.Length).Check();
            Handedness.Convert(pose);
        }

        public void Dispose() => Handle.Dispose();

        static IReadOnlyList<T> Collect<T>(int count, Func<int, T> item)
        {
            var items = new T[count];
            for (int index = 0; index < count; ++index) items[index] = item(index);
            return Array.AsReadOnly(items);
        }
    }
}
