from datetime import datetime

import pytest

from examgen.reading.times import day_comes_first, is_time, read_time

AFTERNOON = [
    "2026-03-04 13:05",
    "2026-03-04T13:05:00",
    "04.03.26 13:05",
    "4.3.2026 klo 13.05.00",
    "2026. 3. 4 오후 1:05:00",
    "2026/03/04 1:05:00 p. m.",
    "2026/03/04 下午1:05:00",
    "46085.54513888889",
    "Mar 4, 2026 105 PM",
    "4 March 2026  1:05 PM",
    "Wednesday, 4 March 2026, 1:05 PM",
    "Mittwoch, 4. März 2026, 13:05",
    "mercredi 4 mars 2026, 13:05",
    "miércoles, 4 de marzo de 2026, 13:05",
    "quarta-feira, 4 mar. 2026, 13:05",
    "mercoledì, 4 marzo 2026, 13:05",
    "woensdag, 4 maart 2026, 13:05",
    "środa, 4 marca 2026, 13:05",
    "среда, 4 марта 2026, 13:05",
    "4 Mart 2026, Çarşamba, 1:05 ÖS",
    "keskiviikko, 4. maaliskuuta 2026, 13.05",
    "2026. március 4., szerda, 13:05",
    "Τετάρτη, 4 Μαρτίου 2026, 1:05 μμ",
    "الأربعاء، 4 مارس 2026، 1:05 م",
    "2026年03月4日 星期三 13:05",
    "2026年 03月 4日(水曜日) 13:05",
    "Thứ Tư, 4 tháng 3 2026, 1:05 PM",
]


@pytest.mark.parametrize("text", AFTERNOON)
def test_a_time_in_any_language(text):
    assert read_time(text) == datetime(2026, 3, 4, 13, 5)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Mar 4, 2026 1205 AM", "2026-03-04T00:05:00"),
        ("Mar 4, 2026 1205 PM", "2026-03-04T12:05:00"),
        ("2026/10/04 10:15:00 AM GMT+5:30", "2026-10-04T10:15:00+05:30"),
        ("2026/10/04 10:15:00 PM EST", "2026-10-04T22:15:00-05:00"),
        ("2026-10-02T09:40:11Z", "2026-10-02T09:40:11+00:00"),
        ("2026-10-02T09:40:11-04:00", "2026-10-02T09:40:11-04:00"),
        ("2026-10-02 09:40:11 UTC", "2026-10-02T09:40:11+00:00"),
        ("mar, 3 feb 2026, 09:00", "2026-02-03T09:00:00"),  # martes
        ("środa, 4 listopada 2026, 09:00", "2026-11-04T09:00:00"),
        ("srijeda, 7. listopada 2026., 09:00", "2026-10-07T09:00:00"),  # October in Croatian
    ],
)
def test_noon_zones_and_false_friends(text, expected):
    assert read_time(text).isoformat() == expected


def test_day_and_month_are_not_guessed():
    text = "03/04/2026 9:00:00"
    assert read_time(text) is None
    assert read_time(text, day_comes_first([text, "31/03/2026 9:00:00"])).month == 4
    assert read_time(text, near=datetime(2026, 3, 3)).month == 3


@pytest.mark.parametrize("text", ["-", "125", "0.25 mm", "40 mins 3 secs", "1.25 x 10^5 N/mm 2"])
def test_what_is_no_time(text):
    assert not is_time(text)
