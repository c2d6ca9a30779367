"""Writes sales.csv and items.csv beside this file. All of it is generated: no real hospital is behind it."""

import csv
import datetime
import pathlib
import random

FIRST_DAY = datetime.date(2025, 1, 6)  # a Monday
WEEKS = 78

# Activity from Monday to Sunday.
WARDS = {
    "emergency": [1.1, 0.9, 0.85, 0.85, 1.0, 1.2, 1.1],
    "intensive-care": [1.0, 1.1, 1.1, 1.05, 1.0, 0.9, 0.85],
    "medicine": [1.25, 1.15, 1.1, 1.1, 1.1, 0.65, 0.65],
    "surgery": [1.5, 1.4, 0.9, 1.5, 1.1, 0.3, 0.3],
}

# Holding cost a unit and day on a ward, shortage cost a unit, and daily use in each ward above.
ITEMS = {
    "ceftriaxone-1g": (0.04, 6, [14, 8, 22, 12]),
    "enoxaparin-40mg": (0.06, 8, [4, 9, 26, 20]),
    "meropenem-1g": (0.15, 25, [1, 9, 4, 2]),
    "saline-1l": (0.03, 3, [60, 35, 40, 55]),
}


def poisson(mean):
    count, time = 0, random.expovariate(1)
    while time < mean:
        count, time = count + 1, time + random.expovariate(1)
    return count


def sales():
    yield "date", "ward", "item", "quantity"
    for day in range(7 * WEEKS):
        for ward, (name, week) in enumerate(WARDS.items()):
            # A busy day raises the use of every item on the ward.
            busy = random.gammavariate(25, 1 / 25)
            for item, (*_, use) in ITEMS.items():
                if quantity := poisson(use[ward] * week[day % 7] * busy):
                    yield FIRST_DAY + datetime.timedelta(day), name, item, quantity


def items():
    """Today's policy counts days of average use: 3 to 7 on a ward, and 10 to 24 in the pharmacy."""
    yield "item", "site", "holding_cost", "shortage_cost", "reorder_point", "order_up_to"
    for item, (holding, shortage, use) in ITEMS.items():
        yield item, "pharmacy", holding / 2, "", 10 * sum(use), 24 * sum(use)
        for name, daily in zip(WARDS, use):
            yield item, name, holding, shortage, 3 * daily, 7 * daily


random.seed(1)
for name, rows in ("sales.csv", sales()), ("items.csv", items()):
    with open(pathlib.Path(__file__).with_name(name), "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)
