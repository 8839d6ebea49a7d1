using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The host's side of the RAM. Every chip counts through all 640 columns, and keeps the 160 at its own place.</summary>
internal sealed class RamAccess(Sed1590Chip chip, Registers registers, DisplayRam ram)
{
    public const int LastColumn = (ChipGroup.MaxChips * DisplayRam.Columns) - 1;

    private const int LastInvertedPage = 24;

    private (int Page, int Column)? lastWritten;
    private bool hasReportedNoChip;

    public AddressCounter Page { get; } = new();

    public AddressCounter Column { get; } = new();

    public int LastPage => registers.PagesInverted ? LastInvertedPage : DisplayRam.Pages - 1;

    /// <summary>The place in the panel of the chip that has the present column.</summary>
    private int AddressedChip => Column.Value / DisplayRam.Columns;

    private string Address => $"page {Page.Value}, column {Column.Value}";

    public void Clear()
    {
        Page.Load(0);
        Column.Load(0);
    }

    /// <summary>RETURN: back to the start in the direction of the scan, and one step on across it.</summary>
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
        if (AddressedChip == chip.Position && Page.Value <= LastPage)
        {
            var page = registers.PagesInverted ? LastPage - Page.Value : Page.Value;
            var column = Column.Value % DisplayRam.Columns;
            ram.Write(page, column, value);
            lastWritten = (page, column);
        }

        CountOn();
    }

    /// <summary>Call at each transfer, so that only what that transfer stores can be corrupted.</summary>
    public void BeginTransfer() => lastWritten = null;

    public void CorruptLastWrite()
    {
        if (lastWritten is var (page, column))
        {
            ram.Write(page, column, Logic.AllX(8));
        }
    }

    private void CountOn()
    {
        if (!registers.ScansColumns)
        {
            Page.Count(+1, LastPage);
        }
        else if (registers.ColumnsDecrement)
        {
            Column.Count(-1, end: 0);
        }
        else
        {
            Column.Count(+1, LastColumn);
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

        if (!hasReportedNoChip && !chip.Group.HasChipAt(AddressedChip))
        {
            hasReportedNoChip = true;
            var message = $"No chip on this chip select has column {Column.Value}, to which {chip.Journal.DescribeLast()} goes.";
            chip.Report(Severity.Note, Codes.NoSuchColumn, message, "If the panel has more chips, add them, or check with --cascade.");
        }
    }
}
