using LcdCosim.Chips;

namespace LcdCosim.Devices.Sharp;

/// <summary>When each power pin of a Sharp controller is in use.</summary>
internal sealed class DriveSupplyUse(DriveSupply supply) : RailUse
{
    public override bool IsDischarging => supply.IsDischarging;

    private bool ShowsOnExternalRails => supply.IsDisplayOn && supply.IsClocked && supply.HasDriveVoltage;

    public override bool IsInUse(string pin) => pin switch
    {
        "VEE" => supply.IsPumping,
        "V0" => supply.IsOn || ShowsOnExternalRails,
        _ => supply.IsOn,
    };
}
