// Gives the .NET back end every call that the add-on made in Godot's web engine, and demands the same replies.
// Usage: Replay GAME.dll calls.jsonl backend.gd
using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.RegularExpressions;

Assembly game = new GameContext(args[0]).LoadFromAssemblyPath(Path.GetFullPath(args[0]));

// GDScript finds the back end by strings. Its class cannot be made without the engine, but it can be looked at.
Type shell = game.GetType("Saunter.GodotAddon.SaunterDotnetBackend", true);
string script = File.ReadAllText(args[2]);
string path = Regex.Match(script, "FOLDER: String = \"(.*)\"").Groups[1].Value + Regex.Match(script, @"\w+\.cs").Value;
Require(shell.GetCustomAttribute<Godot.ScriptPathAttribute>().Path == path, $"Godot knows the class as {path}");
var used = Regex.Matches(script, @"_dotnet\.call\(""(\w+)""(.*)\)");
Require(used.Count > 0, "backend.gd calls the class");
foreach (Match call in used)
{
    string name = call.Groups[1].Value;
    Require(shell.GetNestedType("MethodName").GetField(name) != null, $"Godot's source generator exposes {name}");
    Require(shell.GetMethod(name).GetParameters().Length == call.Groups[2].Value.Count(','), $"{name}'s arguments fit");
}

dynamic calls = Activator.CreateInstance(game.GetType("Saunter.GodotAddon.Calls", true));
var grounds = new List<Ground>();
Type point = ((Type)calls.GetType()).GetProperty("AskGround").PropertyType.GenericTypeArguments[1];
calls.AskGround = (dynamic)typeof(Rays).GetMethod("Answer").MakeGenericMethod(point).Invoke(null, [grounds]);

int count = 0, rays = 0;
foreach (string line in File.ReadLines(args[1]))
{
    Call call = JsonSerializer.Deserialize<Call>(line, new JsonSerializerOptions(JsonSerializerDefaults.Web));
    string which = $"call {++count}, {call.Name},";
    grounds.AddRange(call.Grounds);
    rays += grounds.Count;
    calls.TryInvoke(call.Name, call.Id, call.Input, out byte[] reply, out string error);
    Require(error == call.Error, $"{which} fails with '{call.Error}', and not '{error}'");
    Require(grounds.Count == 0, $"{which} asks for the ground as often");
    if (error != null || call.Name == "simd_name") continue;
    bool isSame = call.IsExact ? reply.SequenceEqual(call.Reply) : reply.Length == call.Reply.Length;
    Require(isSame, $"{which} has the same reply");
}
Require(count > 0 && rays > 0, "the recording has calls and rays");
Console.WriteLine($"The .NET back end gave the same replies to {count} calls, with {rays} rays");

static void Require(bool holds, string claim)
{
    if (!holds) throw new Exception("not so: " + claim);
}

record Ground(int Id, float[] Point, float[] Hit);

record Call(string Name, int Id, byte[] Input, byte[] Reply, string Error, Ground[] Grounds, bool IsExact);

static class Rays
{
    // In any order, since compilers evaluate a function's arguments in different ones.
    public static Func<int, Vec3, float[]> Answer<Vec3>(List<Ground> grounds) => (id, point) =>
    {
        dynamic asked = point;
        float[] place = [asked.X, asked.Y, asked.Z];
        Ground ground = grounds.Find(ground => ground.Id == id && ground.Point.SequenceEqual(place));
        return grounds.Remove(ground) ? ground.Hit : throw new Exception($"character {id} asks for other ground");
    };
}

// As the engine loads a game: its packages and their native libraries are found through its deps.json.
sealed class GameContext(string path) : AssemblyLoadContext
{
    readonly AssemblyDependencyResolver resolver = new(Path.GetFullPath(path));

    protected override Assembly Load(AssemblyName name) =>
        name.Name != "GodotSharp" && resolver.ResolveAssemblyToPath(name) is string file
            ? LoadFromAssemblyPath(file)
            : null;

    protected override IntPtr LoadUnmanagedDll(string name) =>
        resolver.ResolveUnmanagedDllToPath(name) is string file ? LoadUnmanagedDllFromPath(file) : IntPtr.Zero;
}
