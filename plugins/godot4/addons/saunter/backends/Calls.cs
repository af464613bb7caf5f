// The add-on's calls, which backend.gd describes, made through the Saunter.Runtime package.
#nullable disable
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text;

namespace Saunter.GodotAddon;

public sealed class Calls
{
    readonly Dictionary<int, IDisposable> objects = new();

    /// <summary>Given a character's id and a point, it gives the height and the normal's x, y and z, or none.</summary>
    public Func<int, Vec3, float[]> AskGround { get; set; }

    public bool TryInvoke(string name, int id, byte[] input, out byte[] reply, out string error)
    {
        (reply, error) = (null, null);
        try
        {
            reply = Invoke(name, id, new Arguments(input)) ?? Array.Empty<byte>();
        }
        catch (DllNotFoundException)
        {
            error = $"the Saunter.Runtime package has no library for {RuntimeInformation.RuntimeIdentifier}";
        }
        catch (Exception failure) when (failure is SaunterException or ArgumentException or EndOfStreamException)
        {
            error = failure.Message;
        }
        return error == null;
    }

    byte[] Invoke(string name, int id, Arguments input)
    {
        switch (name)
        {
            case "version": return Text(Runtime.Version);
            case "simd_name": return Text(Runtime.SimdName);
            case "model_load_memory": objects[id] = Model.FromBytes(input.Array<byte>()); break;
            case "retarget_create": objects[id] = CreateRetarget(input); break;
            case "retarget_mapping": return Text(Find<Retarget>(id).Mapping);
            case "retarget_warnings": return Text(Find<Retarget>(id).Warnings);
            case "character_create": objects[id] = CreateCharacter(input); break;
            case "character_set_ground": Find<Character>(id).Ground = input.Int() != 0 ? GroundOf(id) : null; break;
            case "batch_create": objects[id] = new Batch(Find<Model>(input.Int())); break;
            case "model_destroy" or "retarget_destroy" or "character_destroy" or "batch_destroy":
                if (objects.Remove(id, out IDisposable gone)) gone.Dispose();
                break;
            default:
                return Find<IDisposable>(id) switch
                {
                    Model model => Invoke(name, model, input),
                    Character character => Invoke(name, character, input),
                    Batch batch => Invoke(name, batch, input),
                    _ => throw Unknown(name),
                };
        }
        return null;
    }

    static byte[] Invoke(string name, Model model, Arguments input) => name switch
    {
        "model_get_info" => Bytes(model.Info),
        "model_kind" => Text(model.Kind),
        "model_style_name" => Text(model.StyleNames[input.Int()]),
        "model_descriptor" => Describe(model.Descriptors[input.Int()]),
        "model_joint_name" => Text(model.JointNames[input.Int()]),
        "model_joint_parent" => Bytes(model.JointParents[input.Int()]),
        "model_rest_pose" => Filled<JointTransform>(input.Int(), pose => model.GetRestPose(pose)),
        _ => throw Unknown(name),
    };

    static byte[] Invoke(string name, Character character, Arguments input)
    {
        switch (name)
        {
            case "character_get_settings": return Bytes(character.Settings);
            case "character_set_settings": character.Settings = input.Read<CharacterSettings>(); break;
            case "character_set_style_weights": character.SetStyleWeights(input.Array<float>(), input.Float()); break;
            case "character_fade_to": character.FadeTo(input.Int(), input.Float()); break;
            case "character_get_style_weights": return Filled<float>(input.Int(), to => character.GetStyleWeights(to));
            case "character_set_descriptors": character.SetDescriptors(input.Array<float>()); break;
            case "character_clamp": Clamp(character, input.Array<JointTransform>(), input.Array<bool>()); break;
            case "character_steer": character.Steer(input.Vec3()); break;
            case "character_move": character.Move(input.Vec3(), input.Float()); break;
            case "character_drive": character.Drive(input.Float(), input.Float()); break;
            case "character_walk_to": character.WalkTo(input.Vec3(), input.Float()); break;
            case "character_follow_body":
                input.Int(); // struct_size
                character.FollowBody(input.Vec3(), input.Vec3(), input.Float(), input.Int() != 0);
                break;
            case "character_follow": character.Follow(input.Vec3(), input.Float()); break;
            case "character_carry": character.Carry(input.Vec3(), input.Float()); break;
            case "character_teleport": character.Teleport(input.Vec3(), input.Float()); break;
            case "character_reset": character.Reset(); break;
            case "character_update": character.Update(input.Float()); break;
            case "character_local_pose": return Filled<JointTransform>(input.Int(), to => character.GetLocalPose(to));
            case "character_world_pose": return Filled<JointTransform>(input.Int(), to => character.GetWorldPose(to));
            case "character_get_state": return Bytes(character.State);
            case "character_poll_footstep": return character.PollFootstep(out Footstep step) ? Bytes(step) : null;
            case "character_poll_event": return character.PollEvent(out CharacterEvent next) ? Bytes(next) : null;
            case "character_hidden_activity": return Filled<float>(input.Int(), to => character.GetHiddenActivity(to));
            case "character_saved_size": return Bytes(character.SavedSize);
            case "character_save": return Filled<byte>(input.Int(), bytes => character.Save(bytes));
            case "character_restore": character.Restore(input.Array<byte>()); break;
            default: throw Unknown(name);
        }
        return null;
    }

    byte[] Invoke(string name, Batch batch, Arguments input)
    {
        Character[] crowd = Array.ConvertAll(input.Array<int>(), Find<Character>);
        float seconds = input.Float();
        int joints = crowd.Length * input.Int();
        return name switch
        {
            "batch_update" when joints == 0 => Filled<byte>(0, _ => batch.Update(crowd, seconds)),
            "batch_update" => Filled<JointTransform>(joints, poses => batch.Update(crowd, seconds, poses)),
            "batch_update_world" => Filled<JointTransform>(joints, poses => batch.UpdateWorld(crowd, seconds, poses)),
            "batch_update_skinning" => Filled<float>(16 * joints, all => batch.UpdateSkinning(crowd, seconds, all)),
            _ => throw Unknown(name),
        };
    }

    Retarget CreateRetarget(Arguments input)
    {
        Model model = Find<Model>(input.Int());
        int count = input.Int();
        var (names, parents, rest) = (new string[count], new int[count], new JointTransform[count]);
        for (int joint = 0; joint < count; ++joint)
            (names[joint], parents[joint], rest[joint]) = (input.Text(), input.Int(), input.Read<JointTransform>());
        return new Retarget(model, names, parents, rest, input.Text());
    }

    Character CreateCharacter(Arguments input)
    {
        var (model, retarget) = (Find<Model>(input.Int()), input.Int());
        return new Character(model, input.Int(), input.Read<ulong>(), retarget == 0 ? null : Find<Retarget>(retarget));
    }

    GroundQuery GroundOf(int id) => (Vec3 point, out float height, out Vec3 normal) =>
    {
        float[] hit = AskGround(id, point);
        (height, normal) = hit.Length == 4 ? (hit[0], new Vec3(hit[1], hit[2], hit[3])) : default;
        return hit.Length == 4;
    };

    T Find<T>(int id) where T : class =>
        objects.GetValueOrDefault(id) as T ?? throw new ArgumentException($"there is no {typeof(T).Name} {id}");

    static void Clamp(Character character, JointTransform[] pose, bool[] mask)
    {
        if (pose.Length > 0) character.Clamp(pose, mask);
        else character.Unclamp();
    }

    static ArgumentException Unknown(string name) => new($"there is no call {name}");

    static byte[] Describe(Descriptor d) => Bytes(d.Low).Concat(Bytes(d.High)).Concat(Text(d.Name)).ToArray();

    static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    static byte[] Bytes<T>(T value) where T : struct =>
        MemoryMarshal.AsBytes(MemoryMarshal.CreateSpan(ref value, 1)).ToArray();

    static byte[] Filled<T>(int count, Action<T[]> fill) where T : struct
    {
        var values = new T[count];
        fill(values);
        return MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
    }

    sealed class Arguments(byte[] bytes)
    {
        int at;

        public int Int() => Read<int>();
        public float Float() => Read<float>();
        public Vec3 Vec3() => Read<Vec3>();
        public string Text() => Encoding.UTF8.GetString(Array<byte>());
        public T Read<T>() where T : struct => Take<T>(1)[0];
        public T[] Array<T>() where T : struct => Take<T>(Int()).ToArray();

        Span<T> Take<T>(int count) where T : struct
        {
            Span<T> rest = MemoryMarshal.Cast<byte, T>(bytes.AsSpan(at));
            if (count < 0 || count > rest.Length) throw new EndOfStreamException("the call is cut short");
            at += MemoryMarshal.AsBytes(rest[..count]).Length;
            return rest[..count];
        }
    }
}
