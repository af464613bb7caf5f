// Runs each public static method of each class whose name ends in Tests, in the folder that `run` has filled.
using System;
using System.Linq;
using System.Numerics;
using System.Reflection;
using Saunter;

static class Test
{
    public const string ModelFile = "ten-walks.saunter";
    public const string MovesFile = "human.saunter";
    public const float Frame = 1f / 60;

    public static Vector3 Numeric(this Vec3 v) => new Vector3(v.X, v.Y, v.Z);
    public static Quaternion Numeric(this Quat q) => new Quaternion(q.X, q.Y, q.Z, q.W);

    public static Matrix4x4 Matrix(this JointTransform t) =>
        Matrix4x4.CreateFromQuaternion(t.Rotation.Numeric()) * Matrix4x4.CreateTranslation(t.Translation.Numeric());

    public static void Run(this Character character, float seconds)
    {
        for (int frame = 0; frame < seconds / Frame; ++frame) character.Update(Frame);
    }

    public static JointTransform[] WorldPose(this Character character)
    {
        var pose = new JointTransform[character.JointCount];
        character.GetWorldPose(pose);
        return pose;
    }

    public static JointTransform[] RestPose(this Model model)
    {
        var pose = new JointTransform[model.Info.JointCount];
        model.GetRestPose(pose);
        return pose;
    }

    public static void That(bool holds, string claim)
    {
        if (!holds) throw new Exception("not so: " + claim);
    }

    public static void Near(float actual, float expected, float tolerance, string what) =>
        That(Math.Abs(actual - expected) <= tolerance, $"{what} is {expected}; it is {actual}");

    public static void Near(Vector3 actual, Vector3 expected, float tolerance, string what) =>
        That(Vector3.Distance(actual, expected) <= tolerance, $"{what} is {expected}; it is {actual}");

    public static T Throws<T>(Action action) where T : Exception
    {
        try { action(); }
        catch (T expected) { return expected; }
        throw new Exception("no " + typeof(T).Name);
    }

    static int Main()
    {
        int passed = 0, failed = 0;
        foreach (MethodInfo test in typeof(Test).Assembly.GetTypes().Where(type => type.Name.EndsWith("Tests"))
                     .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)))
        {
            try
            {
                test.Invoke(null, null);
                ++passed;
            }
            catch (TargetInvocationException failure)
            {
                Console.WriteLine($"{test.Name} failed: {failure.InnerException}");
                ++failed;
            }
        }
        Console.WriteLine($"csharp: {passed} passed, {failed} failed");
        return failed == 0 && passed > 0 ? 0 : 1;
    }
}
