using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Chips;

/// <summary>The set-up that came before a recording which starts in mid-stream.</summary>
internal abstract partial class Controller
{
    /// <summary>What to assume of it, if the user does not say.</summary>
    protected virtual EarlierBytes? UsualBytes => Model.SetUp?.Bytes;

    /// <summary>Makes the RAM blank, as a set-up that came before the recording is taken to have left it.</summary>
    protected virtual void ClearRam()
    {
    }

    /// <summary>Takes a byte of such a set-up, which does not come over the bus.</summary>
    protected virtual void TakeWhole(bool isCommand, byte value)
    {
        if (isCommand)
        {
            WriteCommand(value);
        }
        else
        {
            WriteData(new Logic(value));
        }
    }

    /// <summary>Called after each byte of such a set-up. It came long ago, so whatever it began has ended.</summary>
    protected virtual void SkipWait()
    {
    }

    private void TakeEarlierBytes()
    {
        var given = Socket.Circuit.Options.EarlierBytes;
        var earlier = given ?? (Socket.Hindsight is MidStream ? UsualBytes : null);
        if (Model.SetUp is null || earlier is not { Bytes.Count: > 0 })
        {
            return;
        }

        lacksReset = false;
        Ratings.IsReset = true;
        ClearRam();
        TakeUnseen(earlier);
        history.NoteEarlierSetUp(IsDisplayOn);
        if (!IsSecondary)
        {
            ReportEarlierBytes(earlier, isGiven: given is not null);
        }
    }

    private void TakeUnseen(EarlierBytes earlier)
    {
        Journal.IsMuted = true;
        List<Finding> faults = [];
        Findings.Log.SetAside = faults;
        foreach (var (isCommand, value) in earlier.Bytes)
        {
            TakeWhole(isCommand, value);
            SkipWait();
        }

        Journal.IsMuted = false;
        Findings.Log.SetAside = null;
        if (faults.Find(fault => fault.Code is Codes.MissingParameter or Codes.ParameterRange) is { } fault)
        {
            var cause = $"The {TypeName} cannot take the set-up {earlier}: a parameter is missing or out of range.";
            throw earlier.Place.Error(cause, $"{fault.Remedy} Write d: before a byte that is sent as data.");
        }
    }

    private void ReportEarlierBytes(EarlierBytes earlier, bool isGiven)
    {
        const string Rest = "The RAM is assumed to have been blank, so the picture shows only what the recording draws.";
        var source = isGiven
            ? $"The commands {earlier} were taken first."
            : $"The recording has no set-up, so the usual one is assumed: {earlier}. If it does start at power-on, give --init none.";
        Findings.Note(Codes.AssumedSetUp, $"{source} {Rest}", isGiven ? "" : "Give the real set-up with --init.");
    }
}
