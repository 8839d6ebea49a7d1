using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The host's side of the RAM. Every chip counts through all 640 columns, and keeps the 160 at its own place.</summary>
internal sealed class RamAccess(Sed1590Chip chip, Registers registers, DisplayRam ram)
{
    public const int LastColumn = (ChipGroup.MaxChips * DisplayRam.Columns) - 1;

    private const int LastInvertedPage = 24;

    private (int Page, int Column)? lastWritten;
    private bool hasMissedEveryChip;

    public AddressCounter Page { get; } = new();

    public AddressCounter Column { get; } = new();

    public int LastPage => registers.PagesInverted ? LastInvertedPage : DisplayRam.Pages - 1;

    private string Address => $"page {Page.Value}, column {Column.Value}";

    public void Clear()
    {
        Page.Load(0);
        Column.Load(0);
    }

    public void Return()
    {
        if (registers.ScansColumns)
        {
            Column.Reload();
            Page.Count(+1, LastPage);
        }
        else
        {
            Page.Reload();
            Column.Count(+1, LastColumn);
        }
    }

    public void Write(Logic value)
    {
        chip.Journal.Record(TransferKind.Data, value, "display data", chip.Journal.WantsDetail ? Address : null);
        CheckAddress();
        if (Column.Value / DisplayRam.Columns == chip.Position && Page.Value <= LastPage)
        {
            lastWritten = (registers.PagesInverted ? LastPage - Page.Value : Page.Value, Column.Value % DisplayRam.Columns);
            ram.Write(lastWritten.Value.Page, lastWritten.Value.Column, value);
        }

        if (!registers.ScansColumns)
        {
            Page.Count(+1, LastPage);
        }
        else
        {
            Column.Count(registers.ColumnsDecrement ? -1 : +1, registers.ColumnsDecrement ? 0 : LastColumn);
        }
    }

    /// <summary>Call at each transfer, so that only what that transfer stores can be spoilt.</summary>
    public void BeginTransfer() => lastWritten = null;

    public void CorruptLastWrite()
    {
        if (lastWritten is var (page, column))
        {
            ram.Write(page, column, Logic.AllX(8));
        }
    }

    private void CheckAddress()
    {
        if (Page.Value > LastPage)
        {
            var message = $"Under PDINV there is no page {Page.Value}, so {chip.Journal.DescribeLast()} is lost.";
            chip.Report(Severity.Error, Codes.ParameterRange, message, $"Set a page from 0 to {LastPage}.");
        }
        else if (Page.HasOverrun || Column.HasOverrun)
        {
            var message = $"The address counter is locked at its end, so {chip.Journal.DescribeLast()} overwrites {Address}.";
            chip.Report(Severity.Warning, Codes.AddressLocked, message, "The counters do not wrap: send RETURN, PASET or CASET.");
        }

        if (!hasMissedEveryChip && !chip.Group.HasChipAt(Column.Value / DisplayRam.Columns))
        {
            hasMissedEveryChip = true;
            var message = $"No chip on this chip select has column {Column.Value}, to which {chip.Journal.DescribeLast()} goes.";
            chip.Report(Severity.Note, Codes.NoSuchColumn, message, "If the panel has more chips, add them, or check with --cascade.");
        }
    }
}
