namespace LcdCosim.Tests.Support;

internal static class Damage
{
    private static readonly byte[] RepresentativePoint = "0019-.:,[]{}$#&*!'\" \n\teXMm"u8.ToArray();

    /// <summary>A copy with a few bytes changed, dropped or doubled, or its end cut off.</summary>
    public static byte[] Bytes(byte[] original, int seed)
    {
        var (chance, bytes) = (new Random(seed), original.ToList());
        for (var edits = chance.Next(1, 4); edits > 0 && bytes.Count > 1; edits--)
        {
            var at = chance.Next(bytes.Count);
            var length = Math.Min(chance.Next(1, 12), bytes.Count - at);
            Action[] harms =
            [
                () => bytes[at] = (byte)chance.Next(256),
                () => bytes[at] = RepresentativePoint[chance.Next(RepresentativePoint.Length)],
                () => bytes.Insert(at, RepresentativePoint[chance.Next(RepresentativePoint.Length)]),
                () => bytes.RemoveRange(at, length),
                () => bytes.InsertRange(at, bytes.GetRange(at, length)),
                () => bytes.RemoveRange(at, bytes.Count - at),
            ];
            harms[chance.Next(harms.Length)]();
        }

        return [.. bytes];
    }
}
