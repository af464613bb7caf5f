using Godot;

namespace Saunter.GodotAddon;

/// <summary>What GDScript calls in Godot .NET. Calls does the work, and needs no engine.</summary>
public partial class SaunterDotnetBackend : RefCounted
{
    readonly Calls calls = new();

    public void Start(Callable askGround) =>
        calls.AskGround = (id, point) => askGround.Call(id, new Vector3(point.X, point.Y, point.Z)).AsFloat32Array();

    /// <summary>Gives the reply's bytes, or the reason for a failure.</summary>
    public Variant Invoke(string name, int id, byte[] input) =>
        calls.TryInvoke(name, id, input, out byte[] reply, out string why) ? Variant.From(reply) : Variant.From(why);
}
