// Batches, and saving.
using System;
using System.Linq;
using System.Numerics;
using System.Runtime.InteropServices;
using Saunter;

static class CrowdTests
{
    public static void ABatchPosesEachCharacterAsItsOwnUpdateWould()
    {
        using (Model model = Model.Load(Test.ModelFile, Handedness.Left))
        using (var batch = new Batch(model))
        {
            Character[] together = Crowd(model), alone = Crowd(model);
            int stride = model.Info.JointCount + 2;
            var poses = new JointTransform[together.Length * stride];
            batch.Update(new Character[0], 1);
            batch.Update(together, 0.5f);
            batch.Update(together, 0.25f, poses);
            var pose = new JointTransform[model.Info.JointCount];
            for (int i = 0; i < alone.Length; ++i)
            {
                alone[i].Update(0.5f);
                alone[i].Update(0.25f);
                alone[i].GetLocalPose(pose);
                Test.That(poses.Skip(i * stride).Take(pose.Length).SequenceEqual(pose), $"pose {i} is the same");
            }
        }
    }

    public static void ABatchGivesWorldPosesAndSkinningMatricesInTheHostsSpace()
    {
        using (Model model = Model.Load(Test.ModelFile, Handedness.Left))
        using (var batch = new Batch(model))
        {
            Character[] crowd = Crowd(model);
            int joints = model.Info.JointCount, last = (crowd.Length - 1) * joints;
            var poses = new JointTransform[crowd.Length * joints];
            batch.UpdateWorld(crowd, 1, poses);
            Test.That(poses.Skip(last).SequenceEqual(crowd.Last().WorldPose()), "the world pose is the same");

            var matrices = new Matrix4x4[poses.Length];
            batch.UpdateSkinning(crowd, 1, MemoryMarshal.Cast<Matrix4x4, float>(new Span<Matrix4x4>(matrices)));
            Matrix4x4[] rest = model.RestPose().Select(Test.Matrix).ToArray();
            var point = new Vector3(0.3f, 0.5f, 0.7f);
            for (int joint = 0; joint < joints; ++joint)
            {
                if (joint > 0) rest[joint] *= rest[model.JointParents[joint]];
                Vector3 posed = Vector3.Transform(point, crowd.Last().WorldPose()[joint].Matrix());
                Test.Near(Vector3.Transform(point, rest[joint] * matrices[last + joint]), posed, 1e-4f, "a point");
            }
            Test.Throws<SaunterException>(() => batch.UpdateSkinning(crowd, 1, new float[100]));
        }
    }

    public static void ABatchRefusesBadListsAndGoesOn()
    {
        using (Model model = Model.Load(Test.ModelFile))
        using (var batch = new Batch(model))
        {
            Character[] crowd = Crowd(model);
            Test.Throws<SaunterException>(() => batch.Update(crowd, 1, new JointTransform[3]));
            Test.Throws<ArgumentNullException>(() => batch.Update(new[] { crowd[0], null }, 1));
            crowd[5].Dispose();
            Test.Throws<ObjectDisposedException>(() => batch.Update(crowd, 1));
            Test.That(crowd[0].State.Root.Translation.Z == Crowd(model)[0].State.Root.Translation.Z, "none has moved");

            // One that is disposed in mid-update is released at the end of it.
            crowd[0].Ground = (Vec3 point, out float height, out Vec3 normal) =>
            {
                crowd[1].Dispose();
                throw new TimeoutException();
            };
            Test.Throws<TimeoutException>(() => batch.Update(new ReadOnlySpan<Character>(crowd, 0, 5), 1));
            Test.Throws<ObjectDisposedException>(() => crowd[1].Update(1));
            Test.That(crowd[4].State.Root.Translation.Z > 0.1f, "the update finished");
        }
    }

    public static void ARestoredCharacterGoesOnAsTheSavedOne()
    {
        using (Model model = Model.Load(Test.ModelFile))
        using (var hero = new Character(model, model.FindStyle("drunk"), 5))
        using (var copy = new Character(model))
        {
            hero.Run(1);
            var saved = new byte[hero.SavedSize];
            hero.Save(saved);
            copy.Restore(saved);
            hero.Run(1);
            copy.Run(1);
            Test.That(copy.WorldPose().SequenceEqual(hero.WorldPose()), "their poses are the same");
            Test.Throws<SaunterException>(() => hero.Save(new byte[10]));
            Test.Throws<SaunterException>(() => copy.Restore(new byte[saved.Length]));
        }
    }

    static Character[] Crowd(Model model) => Enumerable.Range(0, 20).Select(i =>
    {
        var character = new Character(model, i % model.Info.StyleCount, (ulong)i);
        character.Drive(0.8f, i * 0.05f);
        return character;
    }).ToArray();
}
