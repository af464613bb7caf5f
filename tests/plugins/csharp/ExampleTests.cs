// The examples of docs/csharp.md. Stand-ins take the engines' place, so this checks only their use of the binding.
using System.IO;
using System.Linq;
using System.Reflection;
using Saunter;

static class ExampleTests
{
    public static void TheUnityComponentWalksItsObject()
    {
        using (Model model = Model.Load(Test.ModelFile, Handedness.Left))
        {
            var bones = model.RestPose().Select((rest, joint) => new UnityEngine.Transform
            {
                name = model.JointNames[joint],
                localPosition = new UnityEngine.Vector3(rest.Translation.X, rest.Translation.Y, rest.Translation.Z),
                localRotation =
                    new UnityEngine.Quaternion(rest.Rotation.X, rest.Rotation.Y, rest.Rotation.Z, rest.Rotation.W),
            }).ToArray();
            for (int joint = 1; joint < bones.Length; ++joint) bones[joint].parent = bones[model.JointParents[joint]];
            bones[0].Tree = bones;
            float restAngle = bones[2].localRotation.w;

            var walker = new UnityWalker { skeleton = bones[0], velocity = new UnityEngine.Vector3(1, 0, 0) };
            walker.modelFile = new UnityEngine.TextAsset { bytes = File.ReadAllBytes(Test.ModelFile) };
            Send(walker, "Start");
            for (int frame = 0; frame < 240; ++frame) Send(walker, "Update");
            Send(walker, "OnDestroy");
            Test.That(walker.transform.position.x > 2, "it has gone along +X");
            Test.Near(walker.transform.position.y, UnityEngine.Physics.FloorHeight, 0.02f, "its height");
            Test.That(bones[2].localRotation.w != restAngle, "its thigh has moved");
        }
    }

    public static void TheGodotNodeWalksItself()
    {
        using (Model model = Model.Load(Test.ModelFile))
        {
            var skeleton = new Godot.Skeleton3D { Source = model };
            var walker = new GodotWalker { Skeleton = skeleton, Velocity = new Godot.Vector3(1, 0, 0) };
            walker._EnterTree();
            for (int frame = 0; frame < 240; ++frame) walker._Process(Test.Frame);
            walker._ExitTree();
            Test.That(walker.Position.X > 2, "it has gone along +X");
            Test.That(skeleton.Posed.Count == model.Info.JointCount, "every bone was posed");
        }
    }

    static void Send(object component, string message) =>
        component.GetType().GetMethod(message, BindingFlags.Instance | BindingFlags.NonPublic).Invoke(component, null);
}
