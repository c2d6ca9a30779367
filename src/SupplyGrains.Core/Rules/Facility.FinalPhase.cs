namespace SupplyGrains.Core;

// A part whose production has ended pays for its first stock and for its last backorders.
internal sealed partial class Facility
{
    private void BuyOpeningStock(int step) => ChargeOrders(step, OnHand);

    // Goods still on order have been paid for, and will fill backorders.
    private void BuyLastBackorders(int step) =>
        ChargeOrders(step, [.. Backorders.Zip(OnOrder, (waiting, coming) => waiting - coming > Lanes.Tolerance ? waiting - coming : 0)]);
}
