// Sends a drunk three metres along +X, and prints his footsteps. Usage: walk MODEL
using System;
using Saunter;

static class Walk
{
    static void Main(string[] args)
    {
        using (Model model = Model.Load(args[0]))
        using (var hero = new Character(model, model.FindStyle("drunk")))
        {
            hero.WalkTo(new Vec3(3, 0, 0));
            for (int frame = 0; frame < 600; ++frame)
            {
                hero.Update(1f / 60);
                while (hero.PollFootstep(out Footstep step))
                    Console.WriteLine($"{step.Foot,-5} foot at {step.Position.X:F2}, {step.Position.Z:F2}");
            }
            Console.WriteLine($"stopped at x = {hero.State.Root.Translation.X:F1} m");
        }
    }
}
