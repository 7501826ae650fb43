# The columns of Table 5 of Tanabe and Ishibuchi (2020) that baselines_re lacks.
extends: baselines_re
title: IBEA and SMS-EMOA on the RE problems, beside Tanabe and Ishibuchi (2020)

algorithms: [IBEA, SMS-EMOA]

tables:
  - title: Hypervolume
    indicators: [{name: hv, normalize: true}]
    published: published/rivals_re.csv
