// Strafing, looking, bodies, platforms and events, in the space that differs from the runtime's.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using Saunter;

static class MoveTests
{
    const float QuarterTurn = (float)Math.PI / 2;

    public static void ItStrafesWhileItFacesAnotherWay()
    {
        using (Model model = Model.Load(Test.MovesFile, Handedness.Left))
        using (var hero = new Character(model, model.FindStyle("normal")))
        {
            Test.That(model.Info.HasMoves, "the model has moves");
            hero.Move(new Vec3(-0.5f, 0, 0.5f), QuarterTurn);
            hero.Run(5);
            Test.Near(hero.State.Heading, QuarterTurn, 0.3f, "its heading");
            Test.Near(hero.State.WantedVelocity.Numeric(), new Vector3(-0.5f, 0, 0.5f), 0.01f, "its wanted velocity");
            Test.That(hero.State.Root.Translation.X < -1, "it has gone along -X");
        }
    }

    public static void ItLooksAtAPointAndLetsGo()
    {
        using (Model model = Model.Load(Test.MovesFile, Handedness.Left))
        using (var hero = new Character(model, model.FindStyle("normal")))
        using (var twin = new Character(model, model.FindStyle("normal")))
        {
            int head = model.JointNames.ToList().IndexOf("head");
            // The twin looks at nothing, so the turn between their heads is the look alone.
            Func<float, Vector3> gazeWith = weight =>
            {
                hero.LookAt(new Vec3(200, 1.6f, 200), weight);
                hero.Run(2);
                twin.Run(2);
                Quaternion turn = hero.WorldPose()[head].Rotation.Numeric() *
                                  Quaternion.Inverse(twin.WorldPose()[head].Rotation.Numeric());
                return Vector3.Transform(Vector3.UnitZ, turn);
            };
            Test.Near(gazeWith(1).X, 0.7f, 0.2f, "how far its head has turned to +X");
            Test.Near(gazeWith(0), Vector3.UnitZ, 0.02f, "its gaze once it has let go");
        }
    }

    public static void ItFollowsABodyThroughAJump()
    {
        using (Model model = Model.Load(Test.MovesFile, Handedness.Left))
        using (var hero = new Character(model, model.FindStyle("normal")))
        {
            var events = new List<CharacterEvent>();
            for (int frame = 1; frame <= 240; ++frame)
            {
                float time = frame * Test.Frame, flown = time - 2;
                float height = Math.Max(4 * flown - 4.9f * flown * flown, 0);
                var position = new Vec3(time, height, 0);
                hero.FollowBody(position, new Vec3(1, height > 0 ? 4 - 9.8f * flown : 0, 0), 0.5f, height > 0);
                hero.Update(Test.Frame);
                Test.Near(hero.State.Root.Translation.Numeric(), position.Numeric(), 1e-4f, "the root");
                Test.Near(hero.State.Heading, 0.5f, 1e-4f, "the heading");
                Test.That(height < 0.5f || hero.State.Airborne, "it is airborne");
                while (hero.PollEvent(out CharacterEvent next)) events.Add(next);
            }
            Test.That(events.Count == 2 && !hero.State.Airborne, "it has jumped once");
            Test.That(events[0].Kind == EventKind.TakeOff && events[1].Kind == EventKind.Landing, "up, then down");
            Test.Near(events[0].Position.X, 2, 0.1f, "where it took off");
            Test.Near(events[1].Speed, 4, 0.5f, "how fast it landed");
        }
    }

    public static void APlatformCarriesAndTurnsIt()
    {
        using (Model model = Model.Load(Test.MovesFile, Handedness.Left))
        using (var hero = new Character(model))
        {
            hero.Drive(0, 0);
            hero.Run(4);
            CharacterState before = hero.State;
            hero.Carry(new Vec3(2, 1, 0), 0.25f);
            hero.Update(Test.Frame);
            Vector3 moved = hero.State.Root.Translation.Numeric() - before.Root.Translation.Numeric();
            Test.Near(moved, new Vector3(2, 1, 0), 0.01f, "how far it went");
            Test.Near(hero.State.Heading - before.Heading, 0.25f, 0.01f, "how far it turned");
            Test.Near(hero.State.RootMotion.Translation.Numeric(), Vector3.Zero, 0.01f, "its root motion");
        }
    }

    public static void AModelWithoutMovesRefusesThem()
    {
        using (Model model = Model.Load(Test.ModelFile))
        using (var hero = new Character(model))
        {
            var still = new Vec3(0, 0, 0);
            Test.That(!model.Info.HasMoves, "it says so");
            foreach (Action call in new Action[] { () => hero.Move(still, 0), () => hero.FollowBody(still, still, 0) })
                Test.That(Test.Throws<SaunterException>(call).Status == Status.ErrorUnsupported, "it is unsupported");
        }
    }
}
