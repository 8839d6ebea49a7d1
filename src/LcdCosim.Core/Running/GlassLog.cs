using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>Follows one glass through a run. It has each screen judged as it goes by, and lists those of the first panel.</summary>
internal sealed class GlassLog
{
    private readonly Rig rig;
    private readonly ScreenList? screens;
    private TextLayout? textLayout;

    public GlassLog(Rig rig, Glass glass, bool listsScreens)
    {
        this.rig = rig;
        Glass = glass;
        Findings = new PanelFindings(rig.Circuit.Findings.For(glass.Name));
        glass.Screens.Measured += Judge;
        if (listsScreens)
        {
            screens = new ScreenList(glass.Rows.Count * glass.ColumnCount);
            glass.Screens.Began += () => textLayout = rig.TextLayoutOn(glass);
            glass.Screens.Ended += screen => screens.Add(new ScreenResult(screen, glass.Layout.Mounting, rig.Bench.Mirror, textLayout));
            glass.Screens.Withdrawn += screens.Withdraw;
        }
    }

    public Glass Glass { get; }

    public PanelFindings Findings { get; }

    /// <summary>The last picture that had a lit pixel.</summary>
    public Picture? LastLit { get; private set; }

    /// <summary>The drive voltage as that was taken.</summary>
    public double LastLitDriveVolts { get; private set; }

    public bool HasBeenLit => LastLit is not null;

    /// <summary>Whether a lit picture has had a voltage at which it can be seen.</summary>
    public bool HasBeenLegible { get; private set; }

    /// <summary>Whether a picture has had both lit and unlit pixels.</summary>
    public bool HasShownContrast { get; private set; }

    /// <summary>The most that any picture had. See <see cref="DriveFaults.DcOfOneFrame"/>.</summary>
    public double DcOfOneFrame { get; private set; }

    /// <summary>The panel as the run ended, whatever time the user chose to see. Null until then.</summary>
    public PanelResult? End { get; private set; }

    /// <summary>Ends the last screen, and reports on the whole run. A side display that is off by then is given as blank.</summary>
    public Screens Finish(PanelResult end)
    {
        End = end;
        if (!Glass.IsSide && ScanWiring.Check(rig.Circuit, Glass))
        {
            Findings.WiringFault ??= Codes.OutOfStep;
        }

        Glass.Screens.Finish();
        if (end.Picture.IsDriven)
        {
            Judge(end.Picture.Window[0].Start, end.Picture);
        }

        new StressFindings(Glass, this, end, rig.Circuit.Findings.For(Glass.Name)).Report(hasFixedEnd: rig.Bench.Until is not null);
        if (!Glass.IsSide)
        {
            new BlankFindings(rig, this, end with { IsMiswired = Findings.WiringFault is not null }).Report();
        }

        return screens?.Finish() ?? Screens.None;
    }

    private void Judge(Instant since, Picture picture)
    {
        if (!picture.IsDriven)
        {
            return;
        }

        Findings.Judge(picture, since);
        if (!picture.IsBlank)
        {
            LastLit = picture;
            LastLitDriveVolts = Glass.DriveVolts;
            HasBeenLegible |= Look.Of(picture) == Legibility.Legible;
            HasShownContrast |= picture.Unlit is not null;
        }

        // While the rails move, a frame has DC that says nothing of its length.
        if (!picture.Drive.AreRailsMoving)
        {
            DcOfOneFrame = Math.Max(DcOfOneFrame, DriveFaults.DcOfOneFrame(picture));
        }
    }
}
