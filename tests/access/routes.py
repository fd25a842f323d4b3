"""Every route, with who may read it and who may write to it. A route that is not listed here fails the tests.

`#` stands for an id, and braces list alternatives. Those who may write do so at their own sites only.
"""

import re
from typing import NamedTuple

from django.urls import URLResolver, get_resolver

ADMIN = frozenset({"admin"})
OFFICE = ADMIN | {"office"}
CHIEF = OFFICE | {"chief"}
SIGNERS = ADMIN | {"chief"}
CREW = CHIEF | {"crew"}
NOT_CREW = CHIEF | {"manager"}
USERS = CREW | NOT_CREW
PUBLIC = USERS | {"nobody"}
NONE = frozenset()


class Rule(NamedTuple):
    read: frozenset
    write: frozenset


_CATALOGUE = "defect-codes,types,parts,cycles,wear-limits,checklists,routines,adopted-intervals,items,suppliers"
_SET_UP = f"{{sites,norm-coefficients,{_CATALOGUE}}}"
_OF_A_SITE = "{machines,windows,moved-stops,removed-units,target-overrides}"
_NEVER_DELETED = "{repairs,usage,stock,work-orders,purchase-orders}"
_REPORTED = "{readings,replacements,wear-measurements}"
_RESULTS = "part-estimates,machine-estimates,replacement-advice,plan,planned-parts,approved-stops,wear,stock-optimum"
_CALCULATORS = (
    "{signal-stock,spares-norm,renewal-spares,mean-life,poisson-rq,availability,utilisation,weibull,life-data,trend,"
    "failure-rate,requirement,system,replacement-age,recondition-or-buy,shorter-stop,wear,repair-cycle}"
)

_LISTED = {
    Rule(PUBLIC, NONE): "/healthz /crew/ /crew/manifest.json /service-worker.js /api/v1/{schema,docs}/",
    Rule(PUBLIC, PUBLIC): "/login/",
    Rule(NONE, PUBLIC): "/logout/",
    Rule(USERS, NONE): f"""
        / /{{search,freshness,attention,labels,calculators,plans,tokens,movements,purchase-lines}}/ /crew/site/
        /{{{_SET_UP},{_OF_A_SITE},{_NEVER_DELETED},{_REPORTED},failures,studies,stock-targets}}/{{,#/}}
        /{{{_RESULTS}}}/ /wear/#/ /stock-optimum/#/{{,voyage/}} /plans/#/{{,<tab>/}}
        /machines/#/{{history,reliability}}/ /types/#/reliability/ /photos/#/{{,small/}}
        /work-orders/#/sheet/ /purchase-orders/#/{{pdf,xlsx}}/ /imports/templates/<kind>.<format_name>
        /dashboard/{{,costs/,plan/,machines/,records/,stops/}} /monthly-report/{{,pdf/}}
        /api/v1/ /api/v1/{{{_RESULTS},type-estimates,movements,stock-value,status,attention}}/
        /api/v1/{{availability,part-analysis,system-analysis,studies/#/analysis}}/
        /api/v1/dashboard/{{,machines/,records/}} /api/v1/stock-targets/{{,transfers/,voyage-kit/}}
        /api/v1/plan/{{file,progress,summary,what-if}}/ /api/v1/{{work-orders/#/sheet,purchase-orders/#/{{pdf,xlsx}}}}/
    """,
    Rule(USERS, USERS): "/{preferences,password,calculators/<name>}/ /tokens/{add,#/revoke}/",
    Rule(NONE, USERS): f"/api/v1/calculators/{_CALCULATORS}/ /crew/send/",
    Rule(NOT_CREW, NONE): "/status/",
    Rule(NOT_CREW, NOT_CREW): "/studies/{add,#/edit,#/delete}/",
    Rule(USERS, NOT_CREW): "/api/v1/studies/{,#/}",
    Rule(CREW, CREW): f"""
        /{{{_REPORTED},failures}}/{{add,#/edit}}/ /mailed-queue/ /imports/{{,#/,#/undo/}}
        /work-orders/#/{{start,complete}}/ /movements/{{issue,return}}/
    """,
    Rule(CREW, NONE): "/imports/#/{progress,findings}/",
    Rule(USERS, CREW): f"/api/v1/{{{_REPORTED},failure-cards}}/{{,#/}} /api/v1/failure-cards/#/photos/",
    Rule(NONE, CREW): """
        /failures/#/photos/ /imports/#/discard/ /work-orders/#/tick/
        /api/v1/work-orders/#/{start,tick,complete}/ /api/v1/movements/{issue,return}/
    """,
    Rule(CHIEF, CHIEF): f"""
        /{{{_OF_A_SITE},purchase-lines}}/{{add,#/edit,#/delete}}/ /{_NEVER_DELETED}/{{add,#/edit}}/
        /{{{_REPORTED},failures,repairs,usage}}/#/void/ /photos/#/remove/
        /work-orders/#/{{assign,postpone,cancel,reopen}}/ /movements/{{receive,count,transfer,scrap,#/reverse}}/
        /purchase-orders/{{suggest,#/{{send,cancel,close,receive}}}}/
        /removed-units/#/{{send,shelve,scrap,reopen}}/
    """,
    Rule(USERS, CHIEF): f"/api/v1/{{{_OF_A_SITE},{_NEVER_DELETED},purchase-lines}}/{{,#/}} /api/v1/photos/#/",
    Rule(NONE, CHIEF): f"""
        /{{plans,failures}}/#/order/ /purchase-lines/#/remove/
        /api/v1/{{{_REPORTED},failure-cards,repairs,usage}}/#/void/ /api/v1/plan/order/
        /api/v1/work-orders/#/{{assign,postpone,cancel,reopen}}/
        /api/v1/movements/{{receive,count,transfer,scrap,#/reverse}}/
        /api/v1/purchase-orders/{{suggest,#/{{send,cancel,close,receive}}}}/
        /api/v1/removed-units/#/{{send,shelve,scrap,reopen}}/
    """,
    Rule(OFFICE, OFFICE): f"/{_SET_UP}/{{add,#/edit,#/delete}}/ /purchase-orders/#/approve/",
    Rule(NONE, OFFICE): "/plans/#/approve/ /api/v1/{plan/accept,plan/approve,purchase-orders/#/approve}/",
    Rule(CHIEF, SIGNERS): "/work-orders/#/sign-off/",
    Rule(NONE, SIGNERS): "/api/v1/work-orders/#/sign-off/",
    Rule(USERS, OFFICE): f"/api/v1/{_SET_UP}/{{,#/}}",
    Rule(ADMIN, NONE): "/users/",
    Rule(ADMIN, ADMIN): "/users/{add,#/edit,#/password}/",
    Rule(NONE, ADMIN): "/users/#/unlock/ /status/retry/",
    Rule(NONE, NONE): "/api/v1/*",
}


def _spelled_out(pattern):
    innermost = re.search(r"\{([^{}]*)\}", pattern)
    if not innermost:
        return {pattern}
    before, after = pattern[: innermost.start()], pattern[innermost.end() :]
    return set().union(*(_spelled_out(before + choice + after) for choice in innermost[1].split(",")))


LISTED = [(route, rule) for rule, text in _LISTED.items() for word in text.split() for route in _spelled_out(word)]
RULES = dict(sorted(LISTED, key=lambda pair: pair[0]))


def served(patterns=None, before="/"):
    """Each route that Django would answer, spelled as above, with its view."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from served(pattern.url_patterns, before + str(pattern.pattern))
        else:
            route = re.sub(r"\(\?P<pk>.*?\)|<int:\w+>", "#", str(pattern.pattern)).replace("slug:", "").strip("^$")
            yield before + (route if route or pattern.name else "*"), pattern.callback
