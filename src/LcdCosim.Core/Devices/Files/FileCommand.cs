using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Devices.Files;

/// <summary>A command of a chip file, with its execution time if it has its own.</summary>
internal sealed record FileCommand(string Pattern, string Name, ExecutionTime? Time) : CommandRow(Pattern, Name, Fields: "", Page: null)
{
    /// <summary>The more bits a pattern fixes, the fewer bytes it matches.</summary>
    public int FixedBits => Pattern.Count(char.IsAsciiDigit);

    public static FileCommand Read(Entry entry)
    {
        var pattern = entry.Key.Replace('x', '-').Replace('X', '-');
        var bits = pattern.Replace(" ", "", StringComparison.Ordinal);
        if (bits.Length != 8 || !bits.All(bit => bit is '0' or '1' or '-'))
        {
            throw entry.Place.Error($"'{entry.Key}' is not the pattern of a byte.", "Write eight of 0, 1 and -, as in 0000 1---.");
        }

        var keys = entry.Value.MapOr(TimeKeys.CommandName).Allow("key of a command", TimeKeys.OfCommand);
        return new FileCommand(pattern, keys.Need(TimeKeys.CommandName, "A command").Text, ExecutionTime.Read(keys));
    }
}
