// As much of Unity's API as the example in docs/csharp.md uses.
using System.Linq;

namespace UnityEngine
{
    public struct Vector3
    {
        public static readonly Vector3 down = new Vector3(0, -1, 0);
        public float x, y, z;

        public Vector3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; }
    }

    public struct Quaternion
    {
        public float x, y, z, w;

        public Quaternion(float x, float y, float z, float w) { this.x = x; this.y = y; this.z = z; this.w = w; }
    }

    public struct RaycastHit
    {
        public Vector3 point, normal;
    }

    public class Transform
    {
        public string name;
        public Transform parent;
        public Vector3 position, localPosition;
        public Quaternion rotation, localRotation;
        public Transform[] Tree;

        public T[] GetComponentsInChildren<T>() => Tree.OfType<T>().ToArray();
    }

    public class MonoBehaviour
    {
        public readonly Transform transform = new Transform();
    }

    public class TextAsset
    {
        public byte[] bytes;
    }

    public static class Time
    {
        public static float deltaTime => Test.Frame;
    }

    public static class Physics
    {
        public const float FloorHeight = 0.1f;

        public static bool Raycast(Vector3 origin, Vector3 direction, out RaycastHit hit, float maxDistance)
        {
            hit.point = new Vector3(origin.x, FloorHeight, origin.z);
            hit.normal = new Vector3(0, 1, 0);
            return direction.y < 0 && origin.y >= FloorHeight && origin.y - FloorHeight <= maxDistance;
        }
    }
}
