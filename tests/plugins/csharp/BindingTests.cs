// Errors, lifetimes and garbage.
using System;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;
using Saunter;

static class BindingTests
{
    public static void AFrameMakesNoGarbage()
    {
        AFrameMakesNoGarbageWith(Test.ModelFile, 1000);
        AFrameMakesNoGarbageWith(Test.MovesFile, 100);
        AFrameMakesNoGarbageWith("locomotion.saunter", 100);
    }

    static void AFrameMakesNoGarbageWith(string file, int leastQueries)
    {
        using (Model model = Model.Load(file, Handedness.Left))
        using (var hero = new Character(model))
        using (var batch = new Batch(model))
        {
            var crowd = new[] { hero };
            var mask = new bool[hero.JointCount];
            var saved = new byte[hero.SavedSize];
            var pose = new JointTransform[hero.JointCount];
            var matrices = new float[16 * hero.JointCount];
            var weights = new float[model.Info.StyleCount];
            var activity = new float[model.Info.HiddenCount];
            int queries = 0, footsteps = 0;
            hero.Ground = (Vec3 point, out float height, out Vec3 normal) =>
            {
                ++queries;
                height = 0;
                normal = new Vec3(0, 1, 0);
                return true;
            };
            Action frame = () =>
            {
                hero.GetStyleWeights(weights);
                hero.SetStyleWeights(weights);
                hero.FadeTo(model.FindStyle("normal"), 0.5f);
                hero.Settings = hero.Settings;
                hero.Follow(hero.State.Root.Translation, 0);
                if (model.Info.HasMoves) hero.FollowBody(hero.State.Root.Translation, new Vec3(1, 0, 0), 0);
                if (model.Info.HasMoves) hero.Move(new Vec3(1, 0, 0), 0);
                hero.LookAt(new Vec3(1, 1, 1));
                hero.Carry(new Vec3(0, 0, 0));
                hero.WalkTo(new Vec3(1, 0, 0));
                hero.Drive(1, 0);
                hero.Steer(new Vec3(1, 0, 0));
                hero.Update(Test.Frame);
                batch.Update(crowd, Test.Frame, pose);
                batch.UpdateWorld(crowd, Test.Frame, pose);
                batch.UpdateSkinning(crowd, Test.Frame, matrices);
                hero.PollEvent(out CharacterEvent _);
                hero.Clamp(pose, mask);
                hero.Unclamp();
                hero.Save(saved);
                hero.Restore(saved);
                hero.GetLocalPose(pose);
                hero.GetWorldPose(pose);
                hero.GetHiddenActivity(activity);
                while (hero.PollFootstep(out Footstep step)) ++footsteps;
            };
            Test.That(Garbage(() => GC.KeepAlive(new object())) > 0, "garbage can be seen");
            Test.Near(Garbage(frame), 0, 0, "the garbage of 1,000 frames");
            Test.That(queries > leastQueries && footsteps > 10 && activity.Max() > 0.5f, "the frames did their work");
        }
    }

    public static void AModelLoadsFromBytesAndFromAPathInAnyScript()
    {
        File.Copy(Test.ModelFile, "歩く é.saunter", true);
        using (Model file = Model.Load("歩く é.saunter"))
        using (Model bytes = Model.FromBytes(File.ReadAllBytes(Test.ModelFile)))
        {
            Test.That(file.RestPose().SequenceEqual(bytes.RestPose()), "they have one skeleton");
            Test.That(bytes.StyleNames[bytes.FindStyle("DRUNK")] == "drunk", "a style is found");
            Test.That(bytes.FindStyle("sober") == -1 && bytes.FindStyle(null) == -1, "others are not");
            Test.That(bytes.Info.HasGait && !bytes.Info.HasGaitLadder && bytes.Info.FrameRate == 60, "it walks");
            Test.That(bytes.Kind == "fcrbm" && bytes.Info.HasStyleBlending && bytes.Info.HasFilling, "it blends");
        }
        Test.That(Version.TryParse(Runtime.Version, out Version _) && Runtime.SimdName != "", "the runtime has names");
    }

    public static void SettingsGoThereAndBack()
    {
        using (Model model = Model.Load(Test.ModelFile))
        using (var hero = new Character(model))
        {
            CharacterSettings settings = hero.Settings;
            Test.That(settings.FootLock && settings.AutoGait && settings.Variation == 1, "the defaults are read");
            settings.FootLock = false;
            settings.Sampling = Sampling.Gibbs;
            settings.StepInterval = 2;
            settings.Agility = 0.5f;
            settings.Variation = 9;
            hero.Settings = settings;
            settings.Variation = 2;
            Test.That(hero.Settings.Equals(settings), "they are kept, and clamped");
        }
    }

    public static void ADescriptorIsReadAndChangesTheMotion()
    {
        using (Model model = Model.Load("described.saunter"))
        using (Character slow = new Character(model), fast = new Character(model))
        {
            Descriptor pace = model.Descriptors.Single();
            Test.That(pace.Name == "pace" && pace.Low == 1 && pace.High == 3, "it is the column that was trained on");
            slow.SetDescriptors(new[] { pace.Low });
            fast.SetDescriptors(new[] { pace.High });
            slow.Run(0.2f);
            fast.Run(0.2f);
            Test.That(!slow.WorldPose().SequenceEqual(fast.WorldPose()), "their poses differ");
        }
    }

    public static void FailuresThrowWithTheRuntimesReason()
    {
        Refused(Status.ErrorFile, "nowhere/é", () => Model.Load("nowhere/é"));
        Refused(Status.ErrorCorrupt, "model", () => Model.FromBytes(new byte[100]));
        Test.Throws<SaunterException>(() => Model.FromBytes(new byte[0]));
        Test.Throws<ArgumentNullException>(() => new Character(null));
        using (Model model = Model.Load(Test.ModelFile))
        using (var hero = new Character(model))
        {
            Refused(Status.ErrorArgument, "style", () => new Character(model, 99));
            Refused(Status.ErrorArgument, "style", () => hero.FadeTo(-1, 0));
            Refused(Status.ErrorArgument, "count", () => hero.GetLocalPose(new JointTransform[3]));
            Refused(Status.ErrorArgument, "count", () => hero.GetWorldPose(new JointTransform[0]));
            Refused(Status.ErrorUnsupported, "descriptors", () => hero.SetDescriptors(new float[1]));
            Refused(Status.ErrorArgument, "count", () => hero.Clamp(new JointTransform[3], new bool[3]));
            Test.Throws<ArgumentException>(() => hero.Clamp(model.RestPose(), new bool[3]));
            var stick = new[] { new JointTransform(new Vec3(0, 1, 0), new Quat(0, 0, 0, 1)) };
            Refused(Status.ErrorRig, "", () => new Retarget(model, null, new[] { -1 }, stick));
            Test.Throws<ArgumentException>(() => new Retarget(model, new string[2], new[] { -1 }, stick));
        }
    }

    public static void AnExceptionInTheGroundQueryReachesTheCaller()
    {
        using (Model model = Model.Load(Test.ModelFile))
        using (var hero = new Character(model))
        {
            hero.Ground = (Vec3 point, out float height, out Vec3 normal) => { throw new TimeoutException(); };
            Test.Throws<TimeoutException>(() => hero.Update(0.1f));
            hero.Ground = null;
            hero.Run(2);
            Test.That(hero.State.Root.Translation.Z > 0.3f, "it walks on");
        }
    }

    public static void HandlesAreDisposedInAnyOrderAndThenRefused()
    {
        Model model = Model.Load(Test.ModelFile);
        var retarget = new Retarget(model, null, model.JointParents.ToArray(), model.RestPose());
        var hero = new Character(model, 0, 1, retarget);
        retarget.Dispose();
        Test.Throws<ObjectDisposedException>(() => new Character(model, 0, 1, retarget));
        model.Dispose();
        Test.Throws<ObjectDisposedException>(() => new Character(model));
        hero.Run(2);
        Test.That(hero.State.Root.Translation.Z > 0.3f, "it outlives its model");
        hero.Dispose();
        hero.Dispose();
        Test.Throws<ObjectDisposedException>(() => hero.Update(Test.Frame));
        Test.Throws<ObjectDisposedException>(() => hero.Ground = null);
    }

    public static void AForgottenCharacterIsCollectedThoughItsGroundRefersToIt()
    {
        WeakReference forgotten = null;
        // Mono scans stacks conservatively, so the character is made on one that then goes away.
        var thread = new Thread(() =>
        {
            var hero = new Character(Model.Load(Test.ModelFile));
            hero.Ground = (Vec3 point, out float height, out Vec3 normal) =>
            {
                height = 0;
                normal = new Vec3(0, 1, 0);
                return hero.JointCount > 0;
            };
            forgotten = new WeakReference(hero);
        });
        thread.Start();
        thread.Join();
        for (int attempt = 0; attempt < 100 && forgotten.IsAlive; ++attempt)
        {
            Thread.Sleep(10);
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
        Test.That(!forgotten.IsAlive, "it is collected");
    }

    public static void TheLogHearsFailuresAndCannotBreakThem()
    {
        string heard = "";
        Runtime.SetLog((level, message) =>
        {
            heard += $"{level}: {message}";
            throw new TimeoutException();
        });
        GC.Collect();
        var error = Test.Throws<SaunterException>(() => Model.Load("nowhere/é"));
        Runtime.SetLog(null);
        Test.Throws<SaunterException>(() => Model.Load("elsewhere"));
        Test.That(heard == "Error: " + error.Message, "the log has the first failure alone; it has " + heard);
    }

    public static void DisposingGivesAllMemoryBackToTheHostsAllocator()
    {
        long held = 0;
        Allocate allocate = (user, size) =>
        {
            Interlocked.Add(ref held, (long)size);
            return Marshal.AllocHGlobal(size);
        };
        Release release = (user, memory, size) =>
        {
            Interlocked.Add(ref held, -(long)size);
            Marshal.FreeHGlobal(memory);
        };
        Runtime.SetAllocator(
            Marshal.GetFunctionPointerForDelegate(allocate), Marshal.GetFunctionPointerForDelegate(release));
        using (Model model = Model.Load(Test.ModelFile))
        using (var retarget = new Retarget(model, null, model.JointParents.ToArray(), model.RestPose()))
        using (new Character(model, 0, 1, retarget))
        {
            Runtime.SetAllocator(IntPtr.Zero, IntPtr.Zero);
            Test.That(held > 100000, "the model is in the host's memory");
        }
        Test.Near(held, 0, 0, "the memory still held");
        GC.KeepAlive(allocate);
        GC.KeepAlive(release);
    }

    delegate IntPtr Allocate(IntPtr user, IntPtr size);
    delegate void Release(IntPtr user, IntPtr memory, IntPtr size);

    // Bytes in 1,000 calls, once the stubs have been compiled.
    static long Garbage(Action action)
    {
        for (int call = 0; call < 100; ++call) action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < 1000; ++call) action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    static void Refused(Status status, string words, Action action)
    {
        var error = Test.Throws<SaunterException>(action);
        Test.That(error.Status == status && error.Message.Contains(words),
                  $"it is {status} and says '{words}'; it is {error.Status}: {error.Message}");
    }
}
