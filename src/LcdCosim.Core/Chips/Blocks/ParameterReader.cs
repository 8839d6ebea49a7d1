using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>
/// Takes the parameters of a chip's commands, and reports those that are missing or out of range. The chip decides which bytes they are.
/// While <see cref="IsWaiting"/>, one whose parameters are sent as data hands its data bytes to <see cref="Take"/>. One whose parameters
/// are sent as commands hands over those, and calls <see cref="Interrupt"/> for a data byte.
/// </summary>
/// <param name="chip">The chip.</param>
/// <param name="howToSend">How a parameter is marked on the bus, for a remedy: "with A0 high".</param>
internal sealed class ParameterReader<TChip>(TChip chip, string howToSend)
    where TChip : Chip
{
    private string command = "";
    private Parameter<TChip>? expected;

    public bool IsWaiting => expected is not null;

    /// <summary>Call for a command that has parameters, with the first of them.</summary>
    public void Expect(string commandName, Parameter<TChip> first)
    {
        command = commandName;
        expected = first;
    }

    /// <summary>Logs the byte and applies it. Tells whether it was applied, which an unknown or too large value is not.</summary>
    public bool Take(Logic sent)
    {
        var parameter = expected ?? throw new InvalidOperationException("No parameter is expected.");
        expected = parameter.Next;

        var field = sent.Slice(0, parameter.Bits);
        var value = (int)field.Bits;
        var max = parameter.Max?.Invoke(chip) ?? (int)Logic.Mask(parameter.Bits);
        var isApplied = field.IsKnown && value <= max;
        Log(parameter, sent, isApplied ? value : null);
        if (isApplied)
        {
            parameter.Set(chip, value);
        }

        if (sent.IsKnown && sent.Bits > max)
        {
            var outcome = isApplied ? $"The chip takes its low {parameter.Bits} bits, {value}" : "The model ignores it";
            Report(
                isApplied ? Severity.Warning : Severity.Error,
                Codes.ParameterRange,
                $"{command}'s parameter ({parameter.Meaning}) cannot be {sent.Bits}, at {chip.Journal.DescribeLast()}. {outcome}.",
                $"Give {command} a value from 0 to {max} there.");
        }

        return isApplied;
    }

    /// <summary>Call after logging a byte that is no parameter. If one was expected, it is reported as missing, and given up.</summary>
    public void Interrupt()
    {
        if (expected is not null)
        {
            ReportMissing(expected, $"{chip.Journal.DescribeLast()} comes", expected.IsOptional ? Severity.Warning : Severity.Error);
            expected = null;
        }
    }

    /// <summary>Call when the transfers end. A recording may have stopped just before the parameter.</summary>
    public void Finish()
    {
        if (expected is not null)
        {
            ReportMissing(expected, "the transfers end", chip.Findings.ErrorUnless(restsOnUnrecorded: true));
        }
    }

    public void Reset() => expected = null;

    private void Log(Parameter<TChip> parameter, Logic sent, int? applied)
    {
        string? detail = null;
        if (chip.Journal.WantsDetail)
        {
            detail = applied is null ? $"{parameter.Meaning} is ignored" : $"{parameter.Meaning} = {applied}";
        }

        // However it was sent, it is logged as data, so that messages call it the "1st byte after" its command.
        chip.Journal.Record(TransferKind.Data, sent, "parameter", detail);
    }

    private void ReportMissing(Parameter<TChip> parameter, string instead, Severity severity) => Report(
        severity,
        Codes.MissingParameter,
        $"{command} still needs its parameter ({parameter.Meaning}) when {instead}.",
        $"Send every parameter of {command} straight after it, {howToSend}.");

    private void Report(Severity severity, string code, string message, string remedy)
    {
        if (!chip.IsSecondary)
        {
            chip.Findings.Add(severity, code, message, remedy);
        }
    }
}
