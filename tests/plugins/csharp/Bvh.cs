// World positions from a BVH file, by arithmetic that shares nothing with the runtime.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Numerics;

static class Bvh
{
    sealed class Joint
    {
        public Joint Parent;
        public Vector3 Offset;
        public string[] Channels = { };
        public Matrix4x4 World;
    }

    // For each frame, each joint and end site in the file's order, in metres.
    public static IEnumerable<Vector3[]> Positions(string path)
    {
        var joints = new List<Joint>();
        Joint open = null;
        foreach (string line in File.ReadLines(path))
        {
            string[] words = line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries);
            if (words[0] == "{") joints.Add(open = new Joint { Parent = open });
            if (words[0] == "}") open = open.Parent;
            if (words[0] == "OFFSET") open.Offset = new Vector3(Number(words[1]), Number(words[2]), Number(words[3]));
            if (words[0] == "CHANNELS") open.Channels = words.Skip(2).ToArray();
            if (!char.IsDigit(words[0].TrimStart('-')[0])) continue;
            var values = new Queue<float>(words.Select(Number));
            yield return joints.Select(joint => Place(joint, values) / 100).ToArray();
        }
    }

    static float Number(string word) => float.Parse(word, CultureInfo.InvariantCulture);

    static Vector3 Place(Joint joint, Queue<float> values)
    {
        Vector3 position = joint.Offset;
        Matrix4x4 local = Matrix4x4.Identity;
        foreach (string channel in joint.Channels)
        {
            Vector3 axis = channel[0] == 'X' ? Vector3.UnitX : channel[0] == 'Y' ? Vector3.UnitY : Vector3.UnitZ;
            float value = values.Dequeue();
            if (channel.EndsWith("position")) position += axis * (value - Vector3.Dot(axis, position));
            else local = Matrix4x4.CreateFromAxisAngle(axis, value * (float)Math.PI / 180) * local;
        }
        local.Translation = position;
        joint.World = local * (joint.Parent?.World ?? Matrix4x4.Identity);
        return joint.World.Translation;
    }
}
