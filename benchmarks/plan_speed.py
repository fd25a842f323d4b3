"""A year's plan for 1,000 machines, from reading their records to storing every stop and part."""

import sys
import time

from benchmarks import fleet

TARGET_SECONDS = 10


def main() -> int:
    with fleet.installation() as database:
        from django.db import transaction
        from django.utils import timezone

        from core.models import Site
        from maintenance.models import Machine
        from planning.models import PlannedReplacement, PlannedStop
        from planning.services.plans import recompute_plan

        print("Simulating the fleet …", file=sys.stderr)
        fleet.fill(timezone.now())
        times = []
        for _ in range(3):
            began = time.perf_counter()
            for site_id in Site.objects.values_list("pk", flat=True):
                with transaction.atomic():
                    recompute_plan(site_id, timezone.now())
            times.append(time.perf_counter() - began)
        counts = [model.objects.count() for model in (Machine, PlannedStop, PlannedReplacement)]
    print("{:,} machines, {:,} stops and {:,} part jobs".format(*counts), f"on {database}")
    print(
        f"{sorted(times)[1]:.1f} s, the median of {', '.join(f'{one:.1f}' for one in times)}; target {TARGET_SECONDS} s"
    )
    return sorted(times)[1] > TARGET_SECONDS


if __name__ == "__main__":
    sys.exit(main())
