namespace LcdCosim.Chips.Blocks;

/// <summary>
/// A register as its datasheet draws it: <c>new("1101 vvvv", "Power control (2)", "DVOL", Reset: 0b1111)</c>. A row of a
/// <see cref="CommandTable{TChip}"/> that has a reset value makes its own. Each chip keeps the values in a <see cref="RegisterFile"/>.
/// </summary>
/// <param name="Pattern">The byte that sets it, from D7 down. Each run of a letter is a field, and the other bits are not kept.</param>
/// <param name="Name">As in the datasheet.</param>
/// <param name="Fields">The names of the fields, in order, with spaces between. No two fields of a chip have the same name.</param>
/// <param name="Reset">The bits of the fields after a reset, in place.</param>
internal sealed record Register(string Pattern, string Name, string Fields, int Reset) : CommandRow(Pattern, Name, Fields, Page: null);
