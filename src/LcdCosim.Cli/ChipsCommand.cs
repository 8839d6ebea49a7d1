using System.CommandLine;
using LcdCosim.Board.Numbers;
using LcdCosim.Input;
using LcdCosim.Reports;

namespace LcdCosim.Cli;

internal sealed class ChipsCommand : Command
{
    public ChipsCommand(Terminal terminal)
        : base("chips", Syntax.WithExample(
            "List the chips, or show one's pins, limits, commands and assumptions.",
            "chips LH155BA --vdd 3"))
    {
        var name = this.Operand("NAME", "The chip, or a logic part such as 74HC138.", isOptional: true);
        var vdd = this.Value("--vdd", "VOLTS", "Show only the limits for this supply.");
        SetAction(parsed =>
        {
            if (PartNumbers.Find(parsed.GetValue(name) ?? "") is { } number)
            {
                var vcc = WaveformOptions.ReadVdd(parsed.Field(vdd));
                terminal.Print(page => NumberSheet.Write(page, number, vcc));
                return ExitCode.Pass;
            }

            var model = parsed.GetValue(name) is { } chip ? terminal.Catalog.GetChip(chip, Place.Nowhere) : null;
            var volts = WaveformOptions.ReadVdd(parsed.Field(vdd));
            if (model is null)
            {
                terminal.Print(page => ChipSheet.WriteList(page, terminal.Catalog.Chips.Concat(terminal.Catalog.Modules)));
                terminal.Print(NumberSheet.WriteList);
            }
            else
            {
                terminal.Print(page => ChipSheet.Write(page, model, volts));
            }

            return ExitCode.Pass;
        });
    }
}
