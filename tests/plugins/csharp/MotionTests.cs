// The motion that a host gets, in each handedness.
using System;
using System.Linq;
using System.Numerics;
using Saunter;

static class MotionTests
{
    public static void RightHandedJointsAreTheCommandLines() => CompareWithCommandLine(Handedness.Right, 1);

    public static void LeftHandedJointsAreTheCommandLinesReflected() => CompareWithCommandLine(Handedness.Left, -1);

    public static void LeftHandedCommandsAndStateAgreeWithTheHostsAxes()
    {
        using (Model model = Model.Load(Test.ModelFile, Handedness.Left))
        using (var hero = new Character(model, model.FindStyle("normal")))
        {
            hero.Run(2);
            FootPositions feet = hero.State.FootPosition;
            Test.That(feet.Left.X < feet.Right.X, "facing +Z, the right foot is towards +X");

            hero.Steer(new Vec3(1, 0, 0));
            hero.Run(4);
            CharacterState before = hero.State;
            Test.Near(before.Heading, (float)Math.PI / 2, 0.3f, "the heading along +X");
            Test.Near(before.WantedVelocity.Numeric(), Vector3.UnitX, 0.01f, "the wanted velocity");
            Test.That(before.Velocity.X > 0.5f && before.Root.Translation.X > 2, "it moves along +X");
            Vector3 ahead = Vector3.Transform(Vector3.UnitZ, before.Root.Rotation.Numeric());
            Test.Near(ahead, Vector3.UnitX, 0.3f, "the way that the root faces");

            hero.WalkTo(new Vec3(6, 0, 3));
            hero.Update(1);
            Matrix4x4 moved = hero.State.RootMotion.Matrix() * before.Root.Matrix();
            Test.Near(moved.Translation, hero.State.Root.Translation.Numeric(), 1e-4f, "the root after its motion");
            hero.Run(8);
            Test.Near(hero.State.Root.Translation.Numeric(), new Vector3(6, 0, 3), 0.1f, "where it stops");
            Test.That(hero.State.Standing, "it stands");

            hero.Teleport(new Vec3(-20, 0, 5), 1);
            Test.Near(hero.State.Root.Translation.Numeric(), new Vector3(-20, 0, 5), 1e-4f, "where it was put");
            Test.Near(hero.State.Heading, 1, 1e-4f, "the heading that it was given");
            hero.Follow(new Vec3(-20.01f, 0, 5), 0.9f);
            hero.Update(Test.Frame);
            Test.Near(hero.State.Root.Translation.X, -20.01f, 1e-4f, "the followed root");
            Test.Near(hero.State.Heading, 0.9f, 1e-4f, "the followed heading");
        }
    }

    public static void FeetLandOnTheHostsSlopeInEitherHandedness()
    {
        JointTransform[] right = Climb(Handedness.Right, 1), left = Climb(Handedness.Left, -1);
        CompareReflected(left, right);
    }

    public static void ALeftHandedRigIsDrivenAsItsReflectionIs()
    {
        CompareReflected(DriveGiant(Handedness.Left), DriveGiant(Handedness.Right));
    }

    public static void ALeftHandedClampHoldsItsJointUntilItIsFreed()
    {
        using (Model model = Model.Load(Test.ModelFile, Handedness.Left))
        using (var hero = new Character(model, model.FindStyle("normal")))
        {
            int arm = model.JointNames.ToList().IndexOf("lhumerus");
            JointTransform[] pose = model.RestPose();
            Quaternion held = Quaternion.Normalize(new Quaternion(0.1f, 0.3f, -0.2f, 0.9f));
            pose[arm].Rotation = new Quat(held.X, held.Y, held.Z, held.W);
            Func<float> likeness = () =>
            {
                hero.Run(1);
                hero.GetLocalPose(pose);
                return Math.Abs(Quaternion.Dot(pose[arm].Rotation.Numeric(), held));
            };
            hero.Clamp(pose, pose.Select((_, joint) => joint == arm).ToArray());
            Test.Near(likeness(), 1, 1e-4f, "the arm's likeness to its clamp");
            hero.Unclamp();
            Test.That(likeness() < 0.95f, "it is free again");
        }
    }

    // The calls that `saunter generate` makes for the flags in `run`. x is -1 where the host's X is reversed.
    static void CompareWithCommandLine(Handedness handedness, float x)
    {
        using (Model model = Model.Load(Test.ModelFile, handedness))
        using (var hero = new Character(model, seed: 7))
        {
            var weights = new float[model.Info.StyleCount];
            weights[model.FindStyle("normal")] = 0.7f;
            weights[model.FindStyle("drunk")] = 0.3f;
            hero.SetStyleWeights(weights);
            hero.Reset();
            hero.Drive(0.8f, x * 25 * (float)(Math.PI / 180));
            for (int second = 0; second < 3; ++second) hero.Update(1);
            hero.Teleport(new Vec3(0, 0, 0), 0);

            int frame = 0;
            float worst = 0;
            foreach (Vector3[] expected in Bvh.Positions("command_line.bvh"))
            {
                JointTransform[] world = hero.WorldPose();
                Vector3[] composed = ComposeLocalPose(hero, model);
                Test.That(expected.Length == world.Length, "the joint counts agree");
                for (int joint = 0; joint < world.Length; ++joint)
                {
                    Vector3 wanted = expected[joint] * new Vector3(x, 1, 1);
                    worst = Math.Max(worst, Vector3.Distance(world[joint].Translation.Numeric(), wanted));
                    worst = Math.Max(worst, Vector3.Distance(composed[joint], wanted));
                }
                if (frame++ == 60) hero.FadeTo(model.FindStyle("old-man"), 1);
                hero.Update(1f / 30);
            }
            Console.WriteLine($"{handedness}-handed: {frame} frames within {worst * 1000:F3} mm of the command line");
            Test.That(frame == 150 && worst < 1e-4f, "every frame is within 0.1 mm");
        }
    }

    // As an engine's scene graph would.
    static Vector3[] ComposeLocalPose(Character hero, Model model)
    {
        var local = new JointTransform[hero.JointCount];
        hero.GetLocalPose(local);
        var world = new Matrix4x4[local.Length];
        for (int joint = 0; joint < local.Length; ++joint)
        {
            int parent = model.JointParents[joint];
            world[joint] = local[joint].Matrix() * (parent < 0 ? hero.State.Root.Matrix() : world[parent]);
        }
        return world.Select(matrix => matrix.Translation).ToArray();
    }

    static void CompareReflected(JointTransform[] left, JointTransform[] right)
    {
        var reflect = new Vector3(-1, 1, 1);
        var point = new Vector3(0.3f, 0.5f, 0.7f);
        for (int joint = 0; joint < left.Length; ++joint)
        {
            Test.Near(Vector3.Transform(point * reflect, left[joint].Matrix()),
                      Vector3.Transform(point, right[joint].Matrix()) * reflect, 1e-4f, "a point on joint " + joint);
        }
    }

    static JointTransform[] Climb(Handedness handedness, float x)
    {
        using (Model model = Model.Load(Test.ModelFile, handedness))
        using (var hero = new Character(model, model.FindStyle("normal")))
        {
            hero.Ground = (Vec3 point, out float height, out Vec3 normal) =>
            {
                height = 0.2f * x * point.X;
                normal = new Vec3(-0.196f * x, 0.981f, 0);
                return true;
            };
            GC.Collect();  // the callback must survive one
            hero.Steer(new Vec3(x, 0, 0));
            hero.Run(5);
            Test.That(hero.State.Root.Translation.Y > 0.5f, "it has climbed");
            int[] landings = new int[2];
            while (hero.PollFootstep(out Footstep step))
            {
                ++landings[(int)step.Foot];
                Test.Near(step.Position.Y, 0.2f * x * step.Position.X, 0.01f, "a footstep's height");
            }
            Test.That(landings.Min() >= 3, "both feet have landed");
            return hero.WorldPose();
        }
    }

    static JointTransform[] DriveGiant(Handedness handedness)
    {
        using (Model model = Model.Load(Test.ModelFile, handedness))
        {
            JointTransform[] rest = model.RestPose();
            for (int joint = 0; joint < rest.Length; ++joint)
            {
                Vec3 offset = rest[joint].Translation;
                rest[joint].Translation = new Vec3(2 * offset.X, 2 * offset.Y, 2 * offset.Z);
            }
            var given = (JointTransform[])rest.Clone();
            string[] names = model.JointNames.Select(name => "骨:" + name).ToArray();
            using (var retarget = new Retarget(model, names, model.JointParents.ToArray(), rest))
            using (var giant = new Character(model, model.FindStyle("drunk"), 1, retarget))
            {
                Test.That(rest.SequenceEqual(given), "the caller's rest pose is untouched");
                Test.That(retarget.Mapping.Contains("骨:lfemur") && retarget.Warnings == "", "the rig is mapped");
                giant.Run(2);
                Test.That(giant.WorldPose()[0].Translation.Y > 1.5f, "its pelvis is a giant's");
                return giant.WorldPose();
            }
        }
    }
}
