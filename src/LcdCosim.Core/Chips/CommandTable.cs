using LcdCosim.Chips.Blocks;

namespace LcdCosim.Chips;

/// <summary>Where a named field lies in a byte.</summary>
internal readonly record struct FieldBits(string Name, int Mask)
{
    public int Shift { get; } = int.TrailingZeroCount(Mask);

    public int ValueIn(int bits) => (bits & Mask) >> Shift;
}

/// <summary>One row of a datasheet's command table.</summary>
/// <param name="Pattern">The byte from D7 down: 0 and 1 are fixed, - is ignored, and each run of a letter is a field.</param>
/// <param name="Name">The command's name in the log, the VCD and messages.</param>
/// <param name="Fields">The names of the fields, in order, with spaces between.</param>
/// <param name="Page">The value of the extension flag under which the row applies, or null for any.</param>
internal record CommandRow(string Pattern, string Name, string Fields, int? Page)
{
    private readonly int fixedMask = MaskOf(Pattern, char.IsDigit);

    /// <summary>The command's byte with every field at 0.</summary>
    public int Opcode { get; } = MaskOf(Pattern, bit => bit == '1');

    public int FieldMask { get; } = MaskOf(Pattern, char.IsLetter);

    /// <summary>The fields, from D7 down.</summary>
    public IReadOnlyList<FieldBits> Layout { get; } = LayoutOf(Pattern, Fields);

    public bool Matches(int value) => (value & fixedMask) == Opcode;

    /// <summary>The fields of a byte, such as "AIM=0 AYI=1 AXI=1".</summary>
    public string Describe(int value) => string.Join(' ', Layout.Select(field => $"{field.Name}={field.ValueIn(value)}"));

    private static FieldBits[] LayoutOf(string pattern, string fields)
    {
        var letters = pattern.Where(char.IsLetter).Distinct();
        return [.. letters.Zip(fields.Split(' '), (letter, name) => new FieldBits(name, MaskOf(pattern, bit => bit == letter)))];
    }

    private static int MaskOf(string pattern, Func<char, bool> isIn)
    {
        var mask = 0;
        foreach (var bit in pattern.Where(bit => bit != ' '))
        {
            mask = (mask << 1) | (isIn(bit) ? 1 : 0);
        }

        return mask;
    }
}

/// <summary>A command with what it does. <paramref name="Run"/> is given the bits of the fields, in place.</summary>
internal sealed record Command<TChip>(string Pattern, string Name, string Fields, int? Page, Action<TChip, int> Run)
    : CommandRow(Pattern, Name, Fields, Page)
{
    /// <summary>A row with a reset value declares a register too. The chip stores the byte there before the command runs.</summary>
    public Command(string pattern, string name, string fields, int? page, int reset, Action<TChip, int> run)
        : this(pattern, name, fields, page, run) => Register = new Register(pattern, name, fields, reset);

    /// <summary>The register that keeps the fields, or null if the command only acts.</summary>
    public Register? Register { get; }
}

/// <summary>Decodes bytes by a table. The first row that matches wins.</summary>
internal sealed class CommandTable<TChip>(params Command<TChip>[] rows)
{
    private const int Pages = 2;

    private readonly Command<TChip>?[] found = new Command<TChip>?[Pages << 8];

    public IReadOnlyList<CommandRow> Rows => rows;

    /// <summary>The registers that the rows declare.</summary>
    public IEnumerable<Register> Registers => rows.Select(row => row.Register).OfType<Register>();

    public Command<TChip>? Find(int page, byte value) => found[(page << 8) | value] ??= Search(page, value);

    private Command<TChip>? Search(int page, byte value) => Array.Find(rows, row => (row.Page ?? page) == page && row.Matches(value));
}
